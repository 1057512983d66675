import { expect, test } from 'vitest';
import { columns, note, tag } from '../../tests/support/mml.ts';
import { notesOf } from '../../tests/support/render.ts';

const keys = (...times) => times.map((time) => ({ time, source: 'key', value: 'a' }));
const times = async (mml, take, until) => columns(await notesOf(mml, { take, until }), 'time');

test('a Sequence holds for a cue, and one that came too early does not count', async () => {
  const mml = tag('Sequence', note(0, 2), tag('Wait', 'match = a'), note());
  expect(await times(mml, keys(1, 1.95, 3.25))).toEqual([0, 3.25]);
  expect(await times(mml, keys(1))).toEqual([0]);
});

test('one input ends one wait, also in an endless loop', async () => {
  expect(await times(tag('Sequence', tag('Wait'), tag('Wait'), note()), keys(1, 2))).toEqual([2]);
  expect(
    await times(tag('Repeat', 'count = forever', tag('Sequence', tag('Wait'), note())), keys(1, 1.5, 3, 7), 10),
  ).toEqual([1, 3, 7]);
});

test('it ends at its timeout, or at once if its condition already holds', async () => {
  expect(await times(tag('Sequence', tag('Wait', 'timeout = 2'), note()), keys(5))).toEqual([2]);
  expect(await times(tag('Sequence', tag('Wait', 'condition = held == 0'), note()), [])).toEqual([0]);
});

test('a vamp goes round until the cue', async () => {
  const vamp = tag('Group', 'end = shortest', tag('Repeat', 'count = forever', note()), tag('Wait'));
  const notes = await notesOf(tag('Sequence', vamp, note(0, 1, 9)), { take: keys(2.5) });
  expect(columns(notes, 'time', 'duration', 'octave')).toEqual([
    [0, 1, 8],
    [1, 1, 8],
    [2, 0.5, 8],
    [2.5, 1, 9],
  ]);
});
