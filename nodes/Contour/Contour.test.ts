import { expect, test } from 'vitest';
import { notesOf, render } from '../../tests/support/render.ts';

const piece = (properties) =>
  `<Contour>\n${properties}\n<Repeat>\ncount = 5\n<Note [144 1 3 1 8 80 0 0 0 0 1]>\n</Repeat>\n</Contour>`;

test('multiplies by the scaled envelope, which spans the onsets', async () => {
  const notes = await notesOf(piece('breakpoints = [1 1 0 1 0 0]\nscaleFactor = 0.5\ntranslationFactor = 0.5'));
  expect(notes.map((note) => note.decibels)).toEqual([40, 60, 80, 60, 40]);
});

test('dimensions can be given by number, and may be the same one', async () => {
  const notes = await notesOf(
    piece('domainDimension = 2\nrangeDimension = 2\ninitialAmplitude = 1\nbreakpoints = [1 2 0]'),
  );
  const times = (await notesOf(piece(''))).map((note) => note.time);
  expect(notes.map((note) => note.time)).toEqual(times.map((time, i) => time * (1 + i / 4)));
});

test('breakpoints that are no triples are an error', async () => {
  expect((await render(piece('breakpoints = [1 1]'))).errors).toEqual([expect.stringMatching(/three/)]);
});
