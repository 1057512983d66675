import { expect, test } from 'vitest';
import { columns, note, tag } from '../../tests/support/mml.ts';
import { notesOf, render } from '../../tests/support/render.ts';

const key = (time, value = 'a') => ({ time, source: 'key', value });
const played = (time, value, velocity = 64) => ({ time, source: 'note', value, data: [velocity] });
const TUNE = [note(0, 1, 8), note(1, 1, 9)];
const run = async (lines, take, ...dimensions) =>
  columns(await notesOf(tag('Trigger', lines), { take, until: 20 }), ...dimensions);

test.each([
  [
    'overlap',
    [
      [1, 1],
      [1.5, 1],
      [2, 1],
      [2.5, 1],
      [4, 1],
      [5, 1],
    ],
  ],
  [
    'restart',
    [
      [1, 0.5],
      [1.5, 1],
      [2.5, 1],
      [4, 1],
      [5, 1],
    ],
  ],
  [
    'ignore',
    [
      [1, 1],
      [2, 1],
      [4, 1],
      [5, 1],
    ],
  ],
])('a second cue may %s', async (retrigger, expected) => {
  expect(
    await run(
      ['source = key', 'match = A', `retrigger = ${retrigger}`, ...TUNE],
      [key(1), key(1.5), key(1.7, 'b'), key(4)],
      'time',
      'duration',
    ),
  ).toEqual(expected);
});

test('it can wait for the next beat after its offset', async () => {
  expect(await run(['beat = 2', 'offset = 0.25', note()], [key(0.1), key(1.75), key(2.8)], 'time')).toEqual([1, 2, 4]);
});

test('the note that was played transposes the children and scales their loudness', async () => {
  const notes = await run(
    ['source = note', 'transpose = true', 'dynamics = true', note()],
    [played(1, 72, 64), played(2, 54, 6.4)],
    'octave',
    'decibels',
  );
  expect(notes).toEqual([
    [9, 70],
    [7.5, 30],
  ]);
});

test('a leap of an octave is a cue, and a note may be matched by name', async () => {
  const take = [played(1, 60), played(2, 72), played(3, 74), played(4, 62), played(5, 62)];
  expect(await run(['source = note', 'condition = abs(leap) == 12', note()], take, 'time')).toEqual([2, 4]);
  expect(await run(['source = note', 'match = D4', note()], take, 'time')).toEqual([4, 5]);
});

test('a condition on its own is a cue each time that it comes to hold', async () => {
  const take = [10, 70, 90, 20, 100].map((level, i) => ({
    time: i + 1,
    source: 'controller',
    value: 7,
    data: [level],
  }));
  expect(await run(['condition = cc7 > 64', note()], take, 'time')).toEqual([2, 5]);
});

test('an expression reads an OSC address', async () => {
  const take = [0.2, 0.9].map((level, i) => ({ time: i + 1, source: 'osc', value: '/light', data: [level] }));
  expect(await run(['condition = input("/light") > 0.5', note()], take, 'time')).toEqual([2]);
});

test('a stop ends even an endless run, and one key can be both cue and stop', async () => {
  const loop = tag('Repeat', 'count = forever', note());
  const expected = [
    [1, 1],
    [2, 1],
    [3, 0.5],
  ];
  expect(await run(['match = a', 'stopMatch = s', loop], [key(1), key(3.5, 's')], 'time', 'duration')).toEqual(
    expected,
  );
  expect(await run(['match = a', 'stopMatch = a', loop], [key(1), key(3.5)], 'time', 'duration')).toEqual(expected);
});

test('letting go of a key ends only its own run', async () => {
  const take = [played(1, 60), played(2, 64), { time: 3, source: 'noteoff', value: 60 }];
  expect(await run(['source = note', 'stopSource = noteoff', note(0, 10)], take, 'time', 'duration')).toEqual([
    [1, 2],
    [2, 10],
  ]);
});

test('an order that cannot be read is an error before any cue', async () => {
  expect((await render(tag('Trigger', 'send = begin Drums'))).errors).toEqual([
    expect.stringContaining('"begin Drums" is no order'),
  ]);
});
