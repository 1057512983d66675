import { expect, test } from 'vitest';
import { scoreOf, settingsWith } from '../../tests/support/sound.ts';
import { CueQueue } from './cues.ts';
import { perform } from './performed.ts';
import { Scheduler } from './scheduler.ts';

const performed = (events) => perform(scoreOf(events), settingsWith());
const beats = (count, octave = 8) =>
  performed(Array.from({ length: count }, (_, time) => ({ time, duration: 0.8, octave })));

function start(score, from = 0, loop?) {
  const queue = new CueQueue();
  const scheduler = new Scheduler(queue, score, from, loop);
  const heard = [];
  let ticks = 0;
  /** The output takes each note 0.15 s before the clock reaches it. */
  const runTo = (clock) => {
    for (; ticks <= clock * 50; ticks++) {
      scheduler.advance(ticks / 50);
      heard.push(...queue.take(ticks / 50 + 0.15));
    }
    return heard.map(({ time, duration, octave }) => [time, duration, octave].map((value) => Number(value.toFixed(6))));
  };
  return { scheduler, queue, runTo };
}

test('sends each note once, and only a little ahead', () => {
  const { queue, runTo } = start(beats(100));
  expect(runTo(9.5).map(([time]) => time)).toEqual([0, 1, 2, 3, 4, 5, 6, 7, 8, 9]);
  expect(queue.take(Infinity).length).toBeLessThanOrEqual(3);
});

test('a seek joins the notes that are under way, but no drum', () => {
  const score = performed([{ duration: 5, octave: 6 }, { duration: 5, instrument: 10 }, { time: 1 }, { time: 3 }]);
  expect(start(score, 2).runTo(3)).toEqual([
    [0, 3, 6],
    [1, 1, 8],
  ]);
});

test('a loop goes round without drifting, and cuts notes at its end', () => {
  const { scheduler, runTo } = start(beats(4), 0, { start: 1, end: 2.5 });
  expect(runTo(4.2)).toEqual([
    [0, 0.8, 8],
    [1, 0.8, 8],
    [2, 0.5, 8],
    [2.5, 0.8, 8],
    [3.5, 0.5, 8],
    [4, 0.8, 8],
  ]);
  expect(runTo(301.2).at(-1)).toEqual([301, 0.8, 8]);
  expect(scheduler.position(301.25)).toBeCloseTo(1.25);
});

test('a note a rounding error before a loop point is on it', () => {
  const score = performed([
    { time: 0.3 - 1e-12, duration: 0.05 },
    { time: 0.6 - 1e-12, octave: 9 },
  ]);
  expect(start(score, 0.3, { start: 0.3, end: 0.6 }).runTo(0.5)).toEqual([0, 0.3, 0.6].map((time) => [time, 0.05, 8]));
});

test('an edit is heard from the next notes on, with none doubled or lost', () => {
  const { scheduler, runTo } = start(beats(5));
  runTo(1.9);
  scheduler.change(beats(5, 9), undefined, 1.9);
  expect(runTo(6).map(([time, , octave]) => `${time}:${octave}`)).toEqual(['0:8', '1:8', '2:8', '3:9', '4:9']);
});

test('taking the loop away plays on from the same place', () => {
  const score = performed([0, 1, 2].map((time) => ({ time, octave: 6 + time })));
  const { scheduler, runTo } = start(score, 0, { start: 0, end: 2 });
  runTo(2.5);
  scheduler.change(score, undefined, 2.5);
  expect(runTo(9).map(([time, , octave]) => `${time}:${octave}`)).toEqual(['0:6', '1:7', '2:6', '3:7', '4:8']);
});

test('of a flood of notes it sends the loudest', () => {
  const { scheduler, queue } = start(
    performed(Array.from({ length: 50_000 }, (_, i) => ({ decibels: (i * 37) % 101 }))),
  );
  const sent = queue.take(1);
  expect(sent.length).toBeGreaterThan(2000);
  expect(sent.length + scheduler.dropped).toBe(50_000);
  expect(Math.min(...sent.map(({ decibels }) => decibels))).toBeGreaterThan(90);
});
