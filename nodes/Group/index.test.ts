import { expect, test } from 'vitest';
import { columns, note, rows, tag } from '../../tests/support/mml.ts';
import { notesOf } from '../../tests/support/render.ts';

test.each([
  ['plain', (child) => child],
  ['absolute', (child) => tag('Quantize', child)],
])('ending with the shortest child cuts a %s one off there', async (_, wrap) => {
  const group = tag(
    'Group',
    'end = shortest',
    wrap(tag('Repeat', 'count = 4', note(0, 1, 7))),
    tag('Rest', 'duration = 1.5'),
  );
  const notes = await notesOf(
    tag('Transform', rows({ scale: { time: 2, duration: 2 } }), tag('Sequence', group, note(0, 1, 9))),
  );
  expect(columns(notes, 'time', 'duration', 'octave')).toEqual([
    [0, 2, 7],
    [2, 1, 7],
    [3, 2, 9],
  ]);
});
