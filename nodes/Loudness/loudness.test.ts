import { expect, test } from 'vitest';
import { node, phrase, round } from '../../tests/support/music.ts';
import { notesOf } from '../../tests/support/render.ts';

const levels = async (mml, options) => (await notesOf(mml, options)).map((note) => round(note.decibels));

test('nested curves add up, and the last value holds', async () => {
  const accents = node('Loudness', 'loop = true', '[1 3 3]', '[1 0 0]', phrase('V100 C*6'));
  expect(await levels(node('Loudness', 'decibels = -1', '[4 -20 0]', accents))).toEqual([62, 64, 72, 74, 82, 79]);
});

test('the curve starts with the node, wherever that is placed, also over endless music', async () => {
  const swell = node('Loudness', '[2 -10 0]', phrase('V100 C*forever'));
  expect(await levels(node('Sequence', phrase('r5'), swell), { until: 9 })).toEqual([70, 75, 80, 80]);
});
