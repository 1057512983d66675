import { expect, test } from 'vitest';
import { notesOf, render } from '../../tests/support/render.ts';

const CHILDREN = '<Note [144 1 2 1 9 70 0 0 0 0 1]>\n<Note [144 1 1 3 8 70 0 0 0 0 1]>';
const piece = (inside) => `<Formula>\n${inside}\n</Formula>`;

test('makes notes from an index', async () => {
  const notes = await notesOf(piece('count = 4\ntime = index^2\noctave = C4 + index / count'));
  expect(notes.map(({ time, octave }) => [time, octave])).toEqual([
    [0, 8],
    [1, 8.25],
    [4, 8.5],
    [9, 8.75],
  ]);
});

test('every expression sees the note as it came, and the index runs in time order', async () => {
  const notes = await notesOf(piece(`time = duration\nduration = time\ndecibels = key\nx = index\n${CHILDREN}`));
  expect(notes.map(({ time, duration, decibels, x }) => [time, duration, decibels, x])).toEqual([
    [1, 2, 72, 1],
    [3, 1, 60, 0],
  ]);
});

test('a pedal follows in time, keeps its data and has no index', async () => {
  const pedal = '<Note [176 1 1.5 0 64 127 0 0 0 0 1]>';
  const { score } = await render(piece(`time = 2 * time\noctave = 7 + index\n${pedal}\n${CHILDREN}`));
  expect([[...score.read('time')], [...score.read('octave')]]).toEqual([
    [2, 3, 4],
    [7, 64, 8],
  ]);
});

test('a result that is no number names its dimension and index', async () => {
  const { errors } = await render(piece('count = 4\noctave = 8 / (index - 2)'));
  expect(errors).toEqual([expect.stringMatching(/octave.*index 2/)]);
});
