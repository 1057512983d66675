import { expect, test } from 'vitest';
import { affine } from '../../core/api/index.ts';
import { matrixText } from '../../core/theory/dimensions.ts';
import { notesOf } from '../../tests/support/render.ts';

const piece = (move, inside) =>
  `<RandomizeUniform>\nseed = 1\n${matrixText(affine({ move }))}\n${inside}\n</RandomizeUniform>`;
const CHILDREN = '<Repeat>\ncount = 2000\n<Note [144 1 0 1 7 60 0 0 0 0 1]>\n</Repeat>';

test('adds draws that fill [0, a) evenly, and leaves the other dimensions', async () => {
  const notes = await notesOf(piece({ decibels: 8 }, CHILDREN));
  const bins = [60, 62, 64, 66].map(
    (low) => notes.filter(({ decibels }) => decibels >= low && decibels < low + 2).length,
  );
  expect(bins.reduce((a, b) => a + b)).toBe(2000);
  // Four standard deviations of a binomial with n = 2000 and p = 1/4.
  for (const count of bins) expect(Math.abs(count - 500)).toBeLessThan(78);
  expect(notes.every(({ octave, time }, i) => octave === 7 && time === i)).toBe(true);
});

test('drawing in one more dimension rerolls no other', async () => {
  const decibels = async (move) => (await notesOf(piece(move, CHILDREN))).map((note) => note.decibels);
  expect(await decibels({ octave: 1, decibels: 8 })).toEqual(await decibels({ decibels: 8 }));
});

test('makes notes whose times accumulate', async () => {
  const notes = await notesOf(piece({ time: 0.5 }, 'notesToGenerateCount = 1000\nincrementTime = true'));
  expect(notes).toHaveLength(1000);
  expect(Math.abs(notes[999].time - 250)).toBeLessThan(20);
});
