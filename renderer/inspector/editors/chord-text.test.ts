import { expect, test } from 'vitest';
import { parseProgression } from '../../../core/theory/progression.ts';
import { chordText, stepsOf } from './chord-text.ts';

test('tones are written by name where they have one', () => {
  expect(chordText(7, [0, 4, 7, 10], '2')).toBe('G7:2');
  expect(chordText(2, [0, 2, 3, 5, 7, 9, 10], '1')).toBe('D dorian');
  expect(chordText(2, [0, 1, 11], '0.5')).toBe('0.5 2 01b');
});

test('any set of tones on any root reads back as itself', () => {
  for (let bits = 1; bits < 4096; bits++) {
    const steps = [...Array(12).keys()].filter((step) => bits & (1 << step));
    const [step, ...more] = parseProgression(chordText(bits % 12, steps, '1.5')).steps;
    expect([step.root, stepsOf(step), step.duration, more]).toEqual([bits % 12, steps, 1.5, []]);
  }
});
