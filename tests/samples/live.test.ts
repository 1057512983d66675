import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { DIMENSIONS } from '../../core/api/space.ts';
import { LiveStream } from '../../core/live/stream.ts';
import { readTake, writeTake } from '../../core/live/take.ts';
import { readMml } from '../../core/mml/read.ts';
import { SAMPLES_FOLDER } from '../../host/folders.ts';
import { eventsOf, filesOf, loadTypes, notesOf } from '../support/render.ts';

const sample = (name) => readFileSync(join(SAMPLES_FOLDER, `${name}.mml`), 'utf8');
const keysOf = (notes, instrument) =>
  notes.filter((note) => note.instrument === instrument).map(({ octave }) => Math.round(12 * (octave - 3)));
const press = (time, value) => [
  { time, source: 'note', value, data: [80] },
  { time: time + 0.2, source: 'noteoff', value },
];

test('the ripple of Tide has short and long notes in the golden ratio, which no loop can have', async () => {
  const times = (await notesOf(sample('tide'), { until: 120 })).filter((n) => n.instrument === 1).map((n) => n.time);
  const short = times.filter((time, i) => time - times[i - 1] < 0.3).length;
  expect(short / (times.length - 1 - short)).toBeCloseTo((1 + Math.sqrt(5)) / 2, 1);
});

test('an octave leap starts the canon in its key, a seventh does not, and playing ends the example', async () => {
  const played = (second) => notesOf(sample('octave-leap'), { take: [...press(0.25, 62), ...press(1, second)] });
  const leap = await played(74);
  for (const voice of [2, 3, 4]) expect(keysOf(leap, voice).slice(0, 4)).toEqual([62, 74, 74, 73]);
  expect([2, 3, 4].map((voice) => leap.find((note) => note.instrument === voice).time)).toEqual([1.5, 5.5, 9.5]);
  expect((await played(73)).map(({ instrument }) => instrument)).toEqual([1, 1, 1]);
});

test('Call and Answer take turns until Q, and again after W', async () => {
  const take = [
    { time: 20, source: 'key', value: 'q' },
    { time: 30, source: 'key', value: 'w' },
  ];
  const notes = await notesOf(sample('call-and-answer'), { until: 45, take });
  const times = (instrument, from, to) =>
    notes.filter((note) => note.instrument === instrument && note.time >= from && note.time < to).map((n) => n.time);
  // Call's thirteenth note is at 3 s, and Answer's first eight last 4.5 s.
  for (const round of [0, 7.5, 30, 37.5]) {
    expect(times(1, round, round + 7.5)[0]).toBeCloseTo(round);
    expect(times(1, round + 3.8, round + 7.49)).toEqual([]);
    expect(times(2, round + 0.1, round + 7.5)[0]).toBeCloseTo(round + 3);
  }
  expect(notes.filter(({ time }) => time > 20.1 && time < 30)).toEqual([]);
});

test('a saved take ends an endless piece, and its opening slider counts from the first note, streamed or whole', async () => {
  const opening = [{ time: 0, source: 'slider', value: 1, data: [1] }];
  const take = readTake(writeTake([...opening, { time: 3, source: 'end', value: '' }]));
  const whole = await notesOf(sample('call-and-answer'), { take });
  expect(whole.filter(({ instrument }) => instrument === 1)[1].time).toBe(0.125);
  expect(whole.at(-1).time).toBeLessThan(3);
  const types = await loadTypes();
  const stream = new LiveStream(types, filesOf(), readMml(sample('call-and-answer'), types).piece);
  stream.prepare(opening);
  stream.input(opening[0], 0);
  const streamed = Array.from({ length: 200 }, (_, i) => eventsOf(stream.advance(i / 60).notes)).flat();
  const rows = (notes) => notes.map((note) => DIMENSIONS.map((name) => note[name].toFixed(6)).join()).sort();
  expect(rows(streamed.filter(({ time }) => time < 3 - 1e-9))).toEqual(rows(whole));
});
