import { expect, test } from 'vitest';
import { columns, note, rows, tag } from '../../tests/support/mml.ts';
import { notesOf, render } from '../../tests/support/render.ts';

/** The times of the passes, and last the time of what follows the Repeat. */
const times = async (...lines) =>
  columns(await notesOf(tag('Sequence', tag('Repeat', ...lines), note(0, 1, 12))), 'time');

test.each([
  [['count = 3'], [0, 1, 2, 3]],
  [['count = 0'], [0]],
  [
    ['count = 2', 'interval = 0'],
    [0, 0, 0],
  ],
  [
    ['count = 2', 'interval = 0.25'],
    [0, 0.25, 0.5],
  ],
  [
    ['count = 2', 'before = 1', 'after = 3'],
    [1, 2, 6],
  ],
  [['untilTime = 2.5'], [0, 1, 2, 3]],
  [
    ['count = forever', 'untilTime = 2'],
    [0, 1, 2],
  ],
  [
    ['count = 2', 'untilTime = 9'],
    [0, 1, 2],
  ],
  [['until = time >= 3'], [0, 1, 2, 3]],
  [
    ['until = highest >= 10', ...rows({ move: { octave: 1 } })],
    [0, 1, 2, 3],
  ],
  [
    ['count = 3', 'parallel = true'],
    [0, 0, 0, 1],
  ],
  [
    ['count = 3', 'parallel = true', 'interval = 0.25', 'after = 1'],
    [0, 0.25, 0.5, 2.5],
  ],
])('%j', async (lines, expected) => {
  expect(await times(lines, note())).toEqual(expected);
});

test('each pass lasts as long as its children decide, and they can read its number', async () => {
  expect(await times('count = 3', note(0, '(pass == passes - 1 ? 5 : pass + 1)'))).toEqual([0, 1, 3, 8]);
});

test('random lengths are followed', async () => {
  const notes = await notesOf(tag('Repeat', 'count = 6', 'vary = true', note(0, 'random(1,2)')));
  expect(new Set(columns(notes, 'duration')).size).toBe(6);
  for (let i = 1; i < 6; i++) expect(notes[i].time).toBeCloseTo(notes[i - 1].time + notes[i - 1].duration, 9);
});

test('a condition that never holds is refused', async () => {
  expect((await render(tag('Repeat', 'until = pass < 0', note()))).errors).toEqual([
    expect.stringMatching(/until has not held/),
  ]);
});
