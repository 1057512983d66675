import { expect, test } from 'vitest';
import { setProperty } from '../../core/graph/edit.ts';
import { LiveStream } from '../../core/live/stream.ts';
import { readMml } from '../../core/mml/read.ts';
import { columns, note, tag } from '../../tests/support/mml.ts';
import { eventsOf, filesOf, loadTypes, notesOf, render } from '../../tests/support/render.ts';

const VALUE = note(0, 0.1, 'value');
const poller = (...lines) => tag('Poller', 'rate = 1', ...lines);
const CLOCK = poller('name = Clock');
const heard = async (parts, until = 10, take = []) =>
  columns(await notesOf(tag('Group', parts), { until, take }), 'time', 'octave');
const key = (time, value) => ({ time, source: 'key', value });

test('it steps through a list at a rate that depends on the value', async () => {
  expect(await heard([tag('Poller', 'values = [1 2 0.5]', 'rate = value', VALUE)], 5)).toEqual([
    [0, 1],
    [1, 2],
    [3, 0.5],
    [3.5, 1],
    [4.5, 2],
  ]);
});

test.each([
  [
    'startAt',
    ['startAt = 7.5'],
    [
      [7.5, 0],
      [8.5, 1],
      [9.5, 2],
    ],
  ],
  ['startAt below 0', ['startAt = -1'], []],
  [
    'runFor',
    ['runFor = 2'],
    [
      [0, 0],
      [1, 1],
    ],
  ],
  [
    'startAtFor',
    ['startAt = 3', 'runFor = 2.5'],
    [
      [3, 0],
      [4, 1],
      [5, 2],
    ],
  ],
  [
    'runTill',
    ['expression = value * 2 + 1', 'runTill = value > 5'],
    [
      [0, 1],
      [1, 3],
      [2, 7],
    ],
  ],
  [
    'runTimes',
    ['runTimes = 2', 'startAt = 1'],
    [
      [1, 0],
      [2, 1],
    ],
  ],
  [
    'startIf',
    ['startAt = -1', 'startIf = Clock % 4 == 3', 'runTimes = 2'],
    [
      [3, 0],
      [4, 1],
      [7, 0],
      [8, 1],
    ],
  ],
  [
    'startIf, once',
    ['startAt = -1', 'startIf = Clock % 4 == 3', 'runTimes = 2', 'once = true'],
    [
      [3, 0],
      [4, 1],
    ],
  ],
  [
    'stopIf',
    ['startAt = 0.5', 'stopIf = Clock == 2'],
    [
      [0.5, 0],
      [1.5, 1],
    ],
  ],
  [
    'startWhen',
    ['startAt = -1', 'startWhen = Clock >= 8', 'watchRate = 0.75'],
    [
      [8.25, 0],
      [9.25, 1],
    ],
  ],
  [
    'stopWhen',
    ['stopWhen = Clock >= 1', 'watchRate = 2.5'],
    [
      [0, 0],
      [1, 1],
      [2, 2],
    ],
  ],
])('%s', async (_, lines, expected) => {
  expect(await heard([CLOCK, poller(lines, VALUE)])).toEqual(expected);
});

test.each([
  ['triggerIf', ['triggerIf = Clock == 8'], 8],
  ['watch', ['watch = Clock >= 8', 'watchRate = 1.7'], 8.5],
])('%s sends orders', async (_, lines, start) => {
  const sleeper = poller('name = Sleeper', 'startAt = -1', VALUE);
  expect(await heard([CLOCK, sleeper, poller('startAt = -1', 'send = start Sleeper', lines)])).toEqual([
    [start, 0],
    [start + 1, 1],
  ]);
});

test('one that stops by itself has a length, and needs no horizon', async () => {
  expect(columns(await notesOf(tag('Sequence', poller('runTimes = 3', VALUE), note(0, 1, 9))), 'time')).toEqual([
    0, 1, 2, 3,
  ]);
});

test('a receiver takes each value from that moment, also in the middle of a passage', async () => {
  const tune = tag('Transform', 'name = Tune', tag('Repeat', 'count = 4', note()));
  expect(await heard([tune, tag('Poller', 'rate = 2', 'values = [12 -12]', 'receivers = Tune.transpose')])).toEqual([
    [0, 9],
    [1, 9],
    [2, 7],
    [3, 7],
  ]);
});

test('a receiver may be a number of an endless node', async () => {
  const loop = tag('Repeat', 'name = Loop', 'count = forever', note(0, 0.1));
  const times = (
    await heard([loop, tag('Poller', 'rate = 2.9', 'values = [1 0.5]', 'receivers = Loop.interval')], 5)
  ).map(([time]) => time);
  expect(times).toEqual([0, 1, 2, 3, 3.5, 4, 4.5]);
});

test('a value flows on through another Poller in the same moment', async () => {
  const doubler = tag('Poller', 'name = Doubler', 'rate =', 'expression = received * 2', VALUE);
  expect(await heard([poller('values = [3 4]', 'receivers = Doubler'), doubler], 2)).toEqual([
    [0, 6],
    [1, 8],
  ]);
});

test('a Trigger connects and disconnects a receiver during the performance', async () => {
  const tune = tag('Transform', 'name = Tune', tag('Repeat', 'count = forever', note()));
  const wire = (verb, match) => tag('Trigger', `match = ${match}`, `send = ${verb} Source -> Tune.transpose`);
  const parts = [tune, poller('name = Source', 'values = [12]'), wire('connect', 'c'), wire('disconnect', 'd')];
  expect((await heard(parts, 5, [key(0.5, 'c'), key(2.5, 'd')])).map(([, octave]) => octave)).toEqual([8, 9, 9, 8, 8]);
});

test('two Pollers start and stop each other', async () => {
  const first = poller('name = A', 'startIf = B == 12', 'stopIf = B == 10', 'values = [1 2 3]', VALUE);
  const second = tag(
    'Poller',
    'name = B',
    'rate = 0.5',
    'startAt = -1',
    'startIf = A == 3',
    'stopIf = A == 1',
    'values = [10 11 12]',
    VALUE,
  );
  expect(await heard([first, second], 5)).toEqual([
    [0, 1],
    [1, 2],
    [2, 3],
    [2, 10],
    [2.5, 11],
    [3, 1],
    [3, 12],
    [4, 2],
  ]);
});

test('feedback is cut off with a warning, and the piece goes on', async () => {
  const echo = (name, to) => tag('Poller', `name = ${name}`, 'rate =', `receivers = ${to}`);
  const { notes, warnings, errors } = await render(
    tag('Group', poller('receivers = A', VALUE), echo('A', 'B; A'), echo('B', 'A; B')),
    { until: 3 },
  );
  expect([notes.length, errors]).toEqual([3, []]);
  expect(warnings[0]).toMatch(/feedback loop/);
});

test.each([
  ['receivers = Nobody.count', /no node is named "Nobody"/],
  ['receivers = Clock.rat', /no property "rat".*Did you mean "rate"/],
  ['expression = 1 / count', /Infinity/],
])('%s is an error that says why', async (line, message) => {
  expect((await render(tag('Group', CLOCK, poller(line)), { until: 2 })).errors).toEqual([
    expect.stringMatching(message),
  ]);
});

test('a Poller that waits to be started starts when an edit gives it a time that has passed', async () => {
  const types = await loadTypes();
  const { piece } = readMml('<Poller>\nstartAt = -1\nrate = 1\n<Note [144 1 0 1 8 72 0 0 0 0 1]>\n</Poller>', types);
  const stream = new LiveStream(types, filesOf(), piece);
  expect(stream.advance(5).notes.count).toBe(0);
  const { id } = Object.values(piece.nodes).find(({ type }) => type === 'Poller');
  stream.update(setProperty(piece, id, 'startAt', '0'));
  expect(eventsOf(stream.advance(6.5).notes).map(({ time }) => time.toFixed(3))).toEqual(['5.100', '6.100']);
});
