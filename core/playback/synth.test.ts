import { expect, test } from 'vitest';
import {
  amplitudeAt,
  between,
  centsFrom,
  hear,
  listen,
  peakOf,
  scoreOf,
  settingsWith,
  synthOf,
} from '../../tests/support/sound.ts';
import { octaveOfHertz } from '../api/space.ts';
import { hasNewErrors } from './last-good.ts';
import { VoiceLimit } from './voices.ts';

const sine = (hertz, more) => ({ instrument: 8, octave: octaveOfHertz(hertz), duration: 5, ...more });
const own = (header, body = 'out oscili:a(8000, cpsoct(p4))') =>
  settingsWith({ orchestra: `${header}\ninstr 1, 8\n${body}\nendin` });

test.each(['', 'sr = 44100\nkr = 44100\nksmps = 1', 'sr = 22050\nkr = 50', 'ksmps = 1000\nnchnls = 1'])(
  'an orchestra headed %j starts on its sample, in tune, on both sides',
  (header) => {
    const { left, right } = hear([{ time: 0.11, octave: 8.75 }], 0.6, own(header));
    expect(left.findIndex((sample) => Math.abs(sample) > 1e-3)).toBe(5281);
    expect(Math.abs(centsFrom(between(left, 0.12, 0.6), 440))).toBeLessThan(0.3);
    expect(peakOf(right)).toBeCloseTo(8000 / 32768, 3);
  },
);

test('an orchestra that writes two channels is stereo without saying so, at its own full scale', () => {
  const { left, right } = hear([{}], 0.1, own('0dbfs = 1', 'a1 oscili 0.5, 440\nouts a1, a1 / 2'));
  expect([peakOf(left), peakOf(right)]).toEqual([expect.closeTo(0.5, 3), expect.closeTo(0.25, 3)]);
});

test.each([8, 6])('a cut ends the notes of instrument %i alone, and takes back its later ones', (instrument) => {
  const instruments = [{ number: 2, sound: instrument === 8 ? 'sine' : 'organ' }];
  const events = [sine(300, { instrument }), sine(1000, { instrument: 2 }), sine(470, { instrument, time: 2 })];
  const synth = synthOf(scoreOf(events), settingsWith({ instruments }));
  expect(amplitudeAt(listen(synth, 0.2).left, 300)).toBeGreaterThan(0.03);
  synth.cut(instrument, 0.3);
  const late = between(listen(synth, 2.3).left, 2, 2.3);
  expect(amplitudeAt(late, 1000)).toBeGreaterThan(0.02);
  expect(Math.max(amplitudeAt(late, 300), amplitudeAt(late, 470))).toBeLessThan(1e-4);
});

test('past its limit it drops the quietest, sounding or not', () => {
  const synth = synthOf(
    scoreOf([sine(300, { decibels: 50 }), sine(500), sine(700, { time: 0.1 }), sine(900, { time: 0.2, decibels: 60 })]),
  );
  synth.limit = 2;
  const late = between(listen(synth, 0.6).left, 0.3, 0.6);
  expect([300, 500, 700, 900].map((hertz) => amplitudeAt(late, hertz) > 1e-3)).toEqual([false, true, true, false]);
  expect(synth.dropped).toBe(2);
});

test('a new orchestra takes the next notes while the old ones sound on, and a broken one changes nothing', () => {
  const synth = synthOf(scoreOf([sine(300), sine(500, { time: 0.2 })]));
  listen(synth, 0.1);
  synth.setOrchestra(own('', 'out oscili:a(8000, 2 * cpsoct(p4))'));
  expect(() => synth.setOrchestra(own('', 'wrong'))).toThrow(/line \d of the orchestra/);
  const late = between(listen(synth, 0.5).left, 0.2, 0.5);
  expect([300, 500, 1000].map((hertz) => amplitudeAt(late, hertz) > 0.01)).toEqual([true, false, true]);
});

test('the limit ignores a hiccup, falls to what the machine manages, and rises again', () => {
  const voices = new VoiceLimit();
  voices.record(3, 0.5, 400);
  expect(voices.limit).toBeGreaterThan(400);
  voices.record(0.65, 0.5, 400);
  expect(voices.limit).toBe(200);
  for (let i = 0; i < 8; i++) voices.record(0.05, 0.5, 100);
  expect(voices.limit).toBeGreaterThan(400);
});

test('only a node that newly fails keeps the old score playing', () => {
  const failing = (node, severity = 'error') => ({ severity, message: 'wrong', node });
  expect(hasNewErrors([failing('a')], [failing('a'), failing('b', 'warning')])).toBe(false);
  expect(hasNewErrors([failing('a')], [failing('b')])).toBe(true);
});
