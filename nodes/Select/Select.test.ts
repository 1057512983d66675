import { expect, test } from 'vitest';
import { notesOf } from '../../tests/support/render.ts';

const select = (condition) =>
  `<Select>\ncondition = ${condition}\n<Formula>\ncount = 12\ntime = index\nduration = 1\noctave = C4 + index / 12\n</Formula>\n</Select>`;
const times = async (mml) => (await notesOf(mml)).map((note) => note.time);

test('keeps the notes for which the condition holds', async () => {
  expect(await times(select('index % 3 == 0 or index % 4 == 0'))).toEqual([0, 3, 4, 6, 8, 9]);
  expect(await times(select('key % 12 == 7 or octave >= B4'))).toEqual([7, 11]);
});

test('the notes that go leave rests', async () => {
  expect(await times(`<Sequence>\n${select('time < 1')}\n${select('time < 1')}\n</Sequence>`)).toEqual([0, 12]);
});
