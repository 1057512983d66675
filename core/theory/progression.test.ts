import fc from 'fast-check';
import { expect, test } from 'vitest';
import { chordNamed, parseProgression, pitchClassesOf } from './progression.ts';

const read = (text) => parseProgression(text).steps.map((step) => [step.duration, ...pitchClassesOf(step)]);

test('chord names and triples say the same', () => {
  const expected = [
    [1, 2, 5, 9, 0],
    [1, 7, 11, 2, 5],
    [2, 0, 4, 7, 11],
  ];
  expect(read('Dm7 | G7 | Cmaj7:2')).toEqual(expected);
  expect(read('1 2 037a\n1 6.999999999999999 047A 2,0 0 047b')).toEqual(expected);
});

test('the longest run of words that names a scale is one step', () => {
  expect(read('C harmonic minor:3/2, G Bb major pentatonic')).toEqual([
    [1.5, 0, 2, 3, 5, 7, 8, 11],
    [1, 7, 11, 2],
    [1, 10, 0, 2, 5, 7],
  ]);
});

test('a chord keeps its ninth above the octave, and its bass apart', () => {
  expect(chordNamed('B♭9')).toMatchObject({ root: 10, intervals: [0, 4, 7, 10, 14] });
  expect(chordNamed('C/E')).toMatchObject({ root: 0, intervals: [0, 4, 7], bass: 4 });
  expect(chordNamed('C6/9').intervals).toEqual([0, 4, 7, 9, 14]);
  expect(chordNamed('Bm7(b5)').intervals).toEqual([0, 3, 6, 10]);
});

test.each([
  ['C H7', 2, /no chord or scale/],
  ['C constructor', 2, /no chord or scale/],
  ['Cconstructor', 0, /no chord or scale/],
  ['1 0 04c', 4, /intervals/],
  ['C 2 G', 2, /G7:2/],
  ['C G:x', 2, /no duration/],
  ['-1 0 047', 0, /no duration/],
])('%s has a fault at %i', (text, offset, message) => {
  expect(parseProgression(text).fault).toEqual({ offset, message: expect.stringMatching(message) });
});

test('any words give whole pitch classes or a located fault', () => {
  const word = fc.constantFrom(...'C Bb m7 1 0 047 : / 1/0 , minor 1e999 # __proto__ 2741'.split(' '), ' ', ' ');
  const property = fc.property(fc.array(word, { maxLength: 9 }), (words) => {
    const text = words.join('');
    const { steps, fault } = parseProgression(text);
    expect(steps.flatMap(pitchClassesOf).every(Number.isInteger)).toBe(true);
    if (fault) expect(text[fault.offset]).toMatch(/\S/);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});
