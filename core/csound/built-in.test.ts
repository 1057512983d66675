import { describe, expect, test } from 'vitest';
import {
  amplitudeAt,
  between,
  centsFrom,
  decibels,
  hasNativeCsound,
  hear,
  nativeCsound,
  peakOf,
  RATE,
  rmsOf,
  scoreOf,
  settingsWith,
  textOf,
} from '../../tests/support/sound.ts';
import { octaveOfHertz, octaveOfKey } from '../api/space.ts';
import { SOUNDS } from '../graph/instruments.ts';
import { TAIL } from './built-in.ts';
import { csdText } from './text.ts';

const SINE = 8;
const amplitudeOf = (level) => 10 ** (level / 20) / 32768;
const pitched = SOUNDS.map(({ sound }, index) => [sound, index + 1]).filter(([sound]) => sound !== 'drums');

/** The fourth difference is about 0 for a smooth wave well under the sample rate, and as large as any jump in it. */
const roughness = (samples) =>
  peakOf(
    samples.subarray(4).map((x, i) => x - 4 * samples[i + 3] + 6 * samples[i + 2] - 4 * samples[i + 1] + samples[i]),
  );

describe.each(pitched)('%s', (sound, instrument) => {
  const { left, right } = hear([{ instrument, time: 0.25, duration: 0.8, octave: 8.75, x: -1 }], 1.05 + TAIL);

  test('plays A440 at 440 Hz, on time and on its side', () => {
    expect(Math.abs(centsFrom(between(left, 0.3, 1), 440))).toBeLessThan(['pad', 'strings'].includes(sound) ? 4 : 1.5);
    expect(peakOf(between(left, 0, 0.25))).toBeLessThan(1e-9);
    expect(peakOf(between(left, 0.25, 0.258))).toBeGreaterThan(1e-7);
    expect(rmsOf(between(left, 0.25, 0.7))).toBeGreaterThan(4 * rmsOf(between(right, 0.25, 0.7)));
  });

  test('is within 6 dB of a sine of its loudness, and has died away by the end of the tail', () => {
    expect(Math.abs(decibels((rmsOf(between(left, 0.25, 0.75)) * Math.SQRT2) / amplitudeOf(72)))).toBeLessThan(6);
    expect(peakOf(between(left, 0.95 + TAIL, 1.05 + TAIL))).toBeLessThan(2 ** -16);
  });

  test('begins and ends without a click, however short', () => {
    const notes = [0.0005, 0.02, 0.3].map((duration, i) => ({
      instrument,
      time: 0.1 * i + 0.01234,
      duration,
      octave: 6.3,
    }));
    const { left } = hear(notes, 1);
    // The breath of the flute and the upper harmonics of the saws are rough in themselves. A jump would give about 1.
    expect(roughness(left) / peakOf(left)).toBeLessThan(['flute', 'strings', 'pad'].includes(sound) ? 0.08 : 0.003);
  });

  test('has no false pitch below a very high note', () => {
    const high = between(hear([{ instrument, octave: octaveOfHertz(7001) }], 0.3).left, 0.02, 0.25);
    const folded = [4, 5, 6, 7, 8, 13, 14].map((harmonic) =>
      Math.abs(((harmonic * 7001 + RATE / 2) % RATE) - RATE / 2),
    );
    const worst = Math.max(
      ...folded.filter((hertz) => Math.abs(hertz - 14002) > 1500).map((hertz) => amplitudeAt(high, hertz)),
    );
    expect(worst).toBeLessThan(rmsOf(high) / 100);
  });
});

test('a microtone is exact', () => {
  const { left } = hear([{ instrument: SINE, octave: 8.75 + 13.7 / 1200 }], 1);
  expect(centsFrom(between(left, 0.1, 0.9), 440)).toBeCloseTo(13.7, 1);
});

test('pans with constant power, and falls off with distance', () => {
  const level = (place) =>
    Object.values(hear([{ instrument: SINE, ...place }], 0.2)).map((side) => peakOf(side) / amplitudeOf(72));
  const near = (values) => values.map((value) => expect.closeTo(value, 3));
  expect(level({ x: 0 })).toEqual(near([Math.SQRT1_2, Math.SQRT1_2]));
  expect(level({ x: 0.5 })).toEqual(near([Math.sin(Math.PI / 8), Math.cos(Math.PI / 8)]));
  expect(level({ x: 7 })).toEqual(near([0, 1]));
  expect(level({ x: -1, y: 2, z: -2 })).toEqual(near([1 / 3, 0]));
});

describe.each([0.01, 0.00731, 0.0232199])('grains of %f s', (hop) => {
  const hertz = 1000.3;
  const grains = Array.from({ length: 80 }, (_, i) => ({
    ...{ instrument: SINE, time: 0.1 + i * hop, duration: hop, x: -1 },
    ...{ octave: octaveOfHertz(hertz), decibels: 80, phase: (2 * hertz * i * hop + 0.25) % 2 },
  }));
  const rise = (time) => 0.5 - 0.5 * Math.cos(Math.PI * Math.min(1, Math.max(0, time / Math.min(hop, 0.01))));
  const tone = (time) =>
    amplitudeOf(80) * (rise(time) - rise(time - 80 * hop)) * Math.sin(Math.PI * (2 * hertz * time + 0.25));
  const error = ({ left }) => peakOf(between(left, 0, 2.2).map((sample, i) => sample - tone(i / RATE - 0.1)));

  test('sum to one steady tone', () => expect(error(hear(grains, 2.2))).toBeLessThan(3e-5));

  test.runIf(hasNativeCsound)("do so in Debian's Csound too", () =>
    expect(error(nativeCsound(textOf(csdText(scoreOf(grains), settingsWith()))))).toBeLessThan(3e-5),
  );
});

test('grains whose phases no longer meet, as after transposing, are joined', () => {
  const grains = Array.from({ length: 50 }, (_, i) => ({
    instrument: SINE,
    time: i / 100,
    duration: 0.01,
    octave: 8.75,
    phase: 0.3 + i,
    x: -1,
  }));
  expect(amplitudeAt(between(hear(grains, 0.5).left, 0.05, 0.45), 440)).toBeCloseTo(amplitudeOf(72), 3);
});

test('every key of the kit sounds, kicks low and hi-hats high', () => {
  const keys = [20, ...Array.from({ length: 47 }, (_, i) => 35 + i), 110];
  const hits = keys.map((key) => hear([{ instrument: 10, duration: 0.001, octave: octaveOfKey(key) }], 0.08).left);
  for (const hit of hits)
    expect(decibels(peakOf(hit) / amplitudeOf(72))).toSatisfy((level) => level > -15 && level < 9);
  const crossings = (key) => hits[keys.indexOf(key)].filter((x, i, all) => x > 0 && all[i - 1] <= 0).length / 0.08;
  expect(crossings(36)).toBeLessThan(300);
  expect(crossings(42)).toBeGreaterThan(5000);
});

test('the limiter keeps a far too loud cluster under full scale', () => {
  const cluster = Array.from({ length: 60 }, (_, i) => ({
    instrument: 1 + (i % 12),
    octave: 6 + i / 17,
    decibels: i ? 100 : 1e6,
  }));
  expect(peakOf(hear(cluster, 0.5).left)).toSatisfy((peak) => peak > 0.7 && peak < 0.98);
});

test.runIf(hasNativeCsound)("the .csd sounds in Debian's Csound as the piece does in Tacet", () => {
  const notes = SOUNDS.map((_, i) => ({
    instrument: i + 1.5,
    time: i * 0.1171,
    duration: 0.3,
    x: i / 6 - 1,
    octave: 7 + i / 7,
  }));
  const ours = hear(notes, 2).left;
  const { left } = nativeCsound(textOf(csdText(scoreOf(notes), settingsWith())));
  expect(decibels(rmsOf(ours.map((sample, i) => sample - left[i])) / rmsOf(ours))).toBeLessThan(-30);
});
