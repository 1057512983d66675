import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  amplitudeAt,
  between,
  hasNativeCsound,
  nativeCsound,
  peakOf,
  scoreOf,
  settingsWith,
  textOf,
} from '../../tests/support/sound.ts';
import { csdText, scoText } from './text.ts';

const statementsIn = (text) => [...text.matchAll(/^i (.*)/gm)].map(([, fields]) => fields.split(' ').map(Number));

function written(events, values?, write = scoText) {
  const result = write(scoreOf(events), settingsWith(values));
  const text = textOf(result);
  return { text, notes: statementsIn(text), warnings: result.warnings };
}

const pedal = (time, value, instrument = 1) => ({ id: 176, instrument, time, octave: 64, decibels: value });

const OWN = 'sr = 48000\nksmps = 16\nnchnls = 2\ninstr 1, 2\na1 oscili ampdb(p5), cpsoct(p4), 7\nouts a1, a1\nendin';

test('writes a note as Silence did', () => {
  const { text } = written([[144, 2.5, 0.125, 1.5, 8 + 1 / 3, 70, -0.25, 0.5, 0, -1e-12, 1]]);
  expect(text).toMatch(/^i 2.5 0.125 1.5 8.33333333 70 -0.25 0.5 0 0 1\ne\n$/m);
});

test('any number reads back within its eighth decimal', () => {
  const value = fc.oneof(
    fc.double({ noNaN: true, noDefaultInfinity: true }),
    fc.integer().map((n) => n / 1000),
    fc.constantFrom(9999.999999999, 10000, 0.0001, 99999998.999999),
  );
  fc.assert(
    fc.property(fc.array(fc.tuple(value, value), { minLength: 1 }), (pairs) => {
      const { notes } = written(pairs.map(([y, phase], time) => ({ time, y, phase })));
      expect(notes).toHaveLength(pairs.length);
      pairs.forEach(([y, phase], i) => {
        expect(Math.abs(notes[i][7] - y)).toBeLessThanOrEqual(6e-9 + Math.abs(y) * 1e-15);
        expect(Math.abs(notes[i][5] - phase)).toBeLessThanOrEqual(6e-9 + Math.abs(phase) * 1e-15);
      });
    }),
    { seed: 4 },
  );
});

test('a long score loses no line between chunks', () => {
  const { notes } = written(Array.from({ length: 60_000 }, (_, i) => ({ time: i / 4, octave: 7 + (i % 8) / 8 })));
  expect(notes).toHaveLength(60_000);
  expect(notes.every((note, i) => note.length === 10 && note[1] === i / 4 && note[3] === 7 + (i % 8) / 8)).toBe(true);
});

test('notes that Csound cannot hold are counted, and the score is left as it was', () => {
  const events = [
    { time: -3 },
    { time: -0.25 },
    { duration: 0 },
    { duration: -1 },
    { octave: 15 },
    { instrument: -2, time: 1 },
    { id: 224, time: 2 },
  ];
  const score = scoreOf(events);
  const result = scoText(score, settingsWith());
  expect(statementsIn(textOf(result)).map((note) => note.slice(0, 3))).toEqual([
    [1, 0, 0.75],
    [1, 1, 1],
  ]);
  expect(result.warnings).toEqual(
    [
      /^2 notes .* duration/,
      /^1 note .* ending before/,
      /^1 note begins/,
      /^1 control/,
      /^1 note .* below 1/,
      /^1 note .* pitch/,
    ].map((text) => expect.stringMatching(text)),
  );
  expect(score.data().columns).toEqual(scoreOf(events).data().columns);
});

test('temperament, level, mute and solo apply', () => {
  const events = [1, 2, 3].map((instrument) => ({ instrument, octave: 8.27 }));
  const heard = (values) =>
    written(events, values).notes.map(([instrument, , , octave, level]) => [instrument, octave, level]);
  expect(
    heard({
      tonesPerOctave: 5,
      instruments: [
        { number: 1, mute: true },
        { number: 2, level: -6 },
      ],
    }),
  ).toEqual([
    [2, 8.2, 66],
    [3, 8.2, 72],
  ]);
  expect(heard({ instruments: [{ number: 3, solo: true }] })).toEqual([[3, 8.27, 72]]);
});

test('the pedal holds its own instrument until it rises or the key is struck again', () => {
  const { notes, warnings } = written([
    { time: 0, duration: 0.5, octave: 6 },
    { time: 0, duration: 1, octave: 7 },
    { time: 0, duration: 1, instrument: 2 },
    pedal(0.5, 127),
    { time: 1, duration: 0.5, octave: 8 },
    { time: 2, duration: 0.5, octave: 8 },
    pedal(3, 0),
    { time: 3, duration: 0.5 },
    pedal(4, 100),
    { time: 4, duration: 0.5 },
    { time: 5, duration: 1, instrument: 2 },
  ]);
  expect(notes.map((note) => note[2])).toEqual([0.5, 3, 1, 1, 1, 0.5, 2, 1]);
  expect(warnings).toEqual([]);
});

test('a program change picks the nearest sound, unless the piece states one', () => {
  const events = [{ id: 192, instrument: 4, octave: 73 }, { instrument: 4 }];
  expect(written(events, {}, csdText).text).toContain('instr 4 ; flute');
  expect(written(events, { instruments: [{ number: 4, sound: 'Bell' }] }, csdText).text).toContain('instr 4 ; bell');
});

test('an instrument that plays grains is a sine, and one that plays quick notes is not', () => {
  const run = (duration) => Array.from({ length: 40 }, (_, i) => ({ time: i * duration, duration, phase: i / 50 }));
  expect(written(run(0.01), {}, csdText).text).toContain('instr 1 ; sine');
  expect(written(run(0.125), {}, csdText).text).toContain('instr 1 ; keys');
});

test.runIf(hasNativeCsound)('the default orchestra answers every instrument number', () => {
  const numbers = [-3, 0, 0.5, 1.999999999, 1.9999999, 2.75, 13, 200, 32000, 32001, 70000, 1e12, 1e300];
  const events = numbers.map((instrument, i) => ({ instrument, time: i * 0.4, duration: 0.3, octave: 8 + i / 12 }));
  const { left } = nativeCsound(written(events, {}, csdText).text);
  for (const { time, octave } of events)
    expect(amplitudeAt(between(left, time + 0.05, time + 0.3), 440 * 2 ** (octave - 8.75))).toBeGreaterThan(0.015);
});

test.runIf(hasNativeCsound)('an empty piece is a valid .csd', () => {
  expect(peakOf(nativeCsound(written([], {}, csdText).text).left)).toBeLessThan(1e-9);
});

test.runIf(hasNativeCsound)(
  "a piece's own orchestra and tables play, less the notes that it has no instrument for",
  () => {
    const values = { orchestra: OWN, tables: 't 0 30\nf 7 0 4096 10 0\n  1 ; the second harmonic\ne' };
    const { text, warnings } = written([{ octave: 8.75, instrument: 2.5 }, { instrument: 3 }], values, csdText);
    const { left } = nativeCsound(text);
    expect(amplitudeAt(between(left, 0.1, 0.9), 880)).toBeCloseTo(10 ** (72 / 20) / 32768, 2);
    expect(peakOf(between(left, 1.01, 2))).toBe(0);
    expect(warnings).toEqual([
      expect.stringMatching(/^2 lines of the tables/),
      expect.stringMatching(/^1 note .* \(3\)/),
    ]);
  },
);

test('names, titles, orchestras and tables open no section and add no note', () => {
  const markup = '</CsInstruments></CsScore>\r<CsOptions>\n; <csFileB filename="x">\ni 9 9 9 /* " \\';
  const values = {
    title: markup,
    instruments: [{ number: 1, name: markup }],
    orchestra: `${OWN}\n; </CsInstruments> <CsScore bin="x">`,
    tables: 'f 7 0 4096 10 1 ; </CsScore>\n</CsScore>\n#include "x"',
  };
  const { text, notes } = written([{ octave: 8.75 }], values, csdText);
  expect(text.match(/<\/?cs\w*/gi).join('')).toBe(
    '<CsoundSynthesizer<CsOptions</CsOptions<CsInstruments</CsInstruments<CsScore</CsScore</CsoundSynthesizer',
  );
  expect(text).not.toContain('#include');
  expect(notes).toHaveLength(1);
  if (hasNativeCsound) expect(amplitudeAt(between(nativeCsound(text).left, 0.1, 0.9), 440)).toBeGreaterThan(0.1);
});

test('warns of an orchestra that would write files outside Tacet', () => {
  const warnings = (line) => written([{}], { orchestra: `instr 1\n${line}\nendin` }, csdText).warnings;
  expect(warnings('fprints "log.txt", "a"')).toEqual([expect.stringContaining('read the .csd')]);
  expect(warnings('; the fout opcode')).toEqual([]);
});
