import fc from 'fast-check';
import { expect, test } from 'vitest';
import { scoreOf, settingsWith } from '../../tests/support/sound.ts';
import { cueMaker } from './cues.ts';
import { MidiOut } from './midi-out.ts';
import { perform } from './performed.ts';

function cuesOf(events) {
  const performed = perform(scoreOf(events), settingsWith());
  return Array.from({ length: performed.score.count }, (_, i) => cueMaker(performed)(i, 0));
}

function port() {
  const sent = [];
  return { sent, out: new MidiOut((bytes, stamp) => sent.push([stamp, ...bytes])) };
}

const milliseconds = (time) => time * 1000;

/** The keys left down once a port has played its messages in the order of their stamps. */
function keysDown(sent) {
  const down = new Set();
  for (const [, status, key] of sent.toSorted((a, b) => a[0] - b[0])) {
    if (status >> 4 === 9) down.add(`${status & 15} ${key}`);
    if (status >> 4 === 8) down.delete(`${status & 15} ${key}`);
  }
  return [...down];
}

test('a note is a program, a note-on and a note-off, each with its stamp', () => {
  const { sent, out } = port();
  out.add(cuesOf([{ instrument: 2.5, time: 1, duration: 0.5, octave: 8.75, decibels: 40 * Math.log10(100) }]));
  out.advance(0.9, milliseconds);
  expect(sent).toEqual([]);
  out.advance(2, milliseconds);
  expect(sent).toEqual([
    [1000, 0xc1, 24],
    [1000, 0x91, 69, 100],
    [1500, 0x81, 69, 0],
  ]);
});

test('a key that overlaps itself is struck again and not cut short', () => {
  const { sent, out } = port();
  out.add(cuesOf([{ duration: 3 }, { time: 1, duration: 0.5 }]));
  out.advance(5, milliseconds);
  expect(sent.slice(1).map(([stamp, status]) => [stamp, status])).toEqual([
    [0, 0x90],
    [1000, 0x80],
    [1000, 0x90],
    [3000, 0x80],
  ]);
});

test('controls pass, but the pedal becomes duration and instruments past 16 avoid the drums', () => {
  const { sent, out } = port();
  const control = (time, octave, decibels) => ({ id: 176, instrument: 26, time, octave, decibels });
  out.add(cuesOf([control(0, 7, 90), control(0, 64, 127), { instrument: 26 }, control(2, 64, 0)]));
  out.advance(5, milliseconds);
  expect(sent.filter(([, status]) => status !== 0xca)).toEqual([
    [0, 0xba, 7, 90],
    [0, 0x9a, 60, 63],
    [2000, 0x8a, 60, 0],
  ]);
});

test('x becomes pan, sent only when it changes', () => {
  const { sent, out } = port();
  out.add(cuesOf([0, -1, -1, 1].map((x, time) => ({ time, x }))));
  out.advance(5, milliseconds);
  expect(sent.filter(([, status]) => status === 0xb0)).toEqual([
    [1000, 0xb0, 10, 0],
    [3000, 0xb0, 10, 127],
  ]);
});

test('no key stays down after a stop, whatever edits and cuts came before', () => {
  const tenths = fc.integer({ min: 1, max: 30 }).map((n) => n / 10);
  const notes = fc.array(
    fc.record({
      instrument: fc.integer({ min: 1, max: 2 }),
      time: tenths,
      duration: tenths,
      octave: fc.constantFrom(8, 9),
    }),
  );
  const steps = fc.array(fc.tuple(fc.constantFrom('add', 'replace', 'cut'), notes, fc.integer({ min: -20, max: 20 })));
  fc.assert(
    fc.property(steps, (steps) => {
      const { sent, out } = port();
      let now = 0;
      for (const [action, events, jitter] of steps) {
        now += 0.2;
        if (action === 'cut') out.cut(1, now);
        else out[action](cuesOf(events));
        out.advance(now + 0.15, (time) => time * 1000 + jitter);
      }
      out.stop(now * 1000);
      out.advance(Infinity, milliseconds);
      expect(keysDown(sent)).toEqual([]);
    }),
    { seed: 4 },
  );
});

test('panic lifts the pedal and every key of every channel', () => {
  const { sent, out } = port();
  out.panic(5);
  expect(keysDown([[0, 0x90, 0], [0, 0x9f, 127], ...sent])).toEqual([]);
  expect(sent.filter(([, status, controller]) => status >> 4 === 11 && controller === 64)).toHaveLength(16);
});
