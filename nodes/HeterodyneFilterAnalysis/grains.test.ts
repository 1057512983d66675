import { describe, expect, it } from 'vitest';
import { samplesOfTones } from '../../scripts/tones.ts';
import { grainsOf } from './grains.ts';

const RATE = 22050;
const DEFAULTS = { fundamentalHz: 50, lowpassHz: 0, partialCount: 200, threshold: 64 / 32768, slices: 300 };
const cents = (a, b) => Math.abs(1200 * Math.log2(a / b));
const decibels = (a, b) => Math.abs(20 * Math.log10(a / b));

function slicesOf(samples, settings = {}, rate = RATE) {
  const { start, duration, slices } = grainsOf({ samples, rate }, { ...DEFAULTS, ...settings });
  return slices.map((grains, i) => ({ grains, duration, time: start + (i + 0.5) * duration }));
}

/** Every slice holds each tone that sounds then, once, and nothing else. */
function expectTones(slices, tones) {
  expect(slices.length).toBeGreaterThan(0);
  for (const { grains, time } of slices) {
    const sounding = tones.filter(({ start = 0, end = Infinity }) => start <= time && time < end);
    expect(grains.length, `at ${time} s: ${grains.map((grain) => grain.hertz)}`).toBe(sounding.length);
    sounding.forEach(({ hertz, amplitude, decay = 0, start = 0 }, i) => {
      expect(cents(grains[i].hertz, hertz), `${hertz} Hz at ${time} s`).toBeLessThan(5);
      const expected = amplitude * Math.exp(-decay * (time - start));
      expect(decibels(grains[i].amplitude, expected), `${hertz} Hz at ${time} s`).toBeLessThan(1.5);
    });
  }
}

const tonesAt = (...frequencies) => frequencies.map((hertz, i) => ({ hertz, amplitude: 0.2 / (i + 1), phase: i / 7 }));

describe('steady partials come out once each, within 5 cents and 1.5 dB, from first slice to last', () => {
  it.each([
    ['harmonics of the fundamental', tonesAt(50, 100, 150, 200, 250), {}],
    ['inharmonic partials', tonesAt(213.7, 587.3, 1175.1, 1893, 9876.5), {}],
    ['one halfway between two harmonics', tonesAt(475), {}],
    ['two 20 Hz apart', tonesAt(440, 460, 1000), {}],
    ['two 5 Hz apart', tonesAt(300, 440, 445), {}],
    ['a cluster', tonesAt(400, 407, 431, 470, 482), {}],
    ['three evenly spaced', tonesAt(400, 415, 430), {}],
    [
      'a weak one beside a loud one',
      [
        { hertz: 500, amplitude: 0.5 },
        { hertz: 525, amplitude: 0.005 },
      ],
      {},
    ],
    ['partials nearer than a high fundamental', tonesAt(440, 523.25, 659.3, 668), { fundamentalHz: 440 }],
    ['with a low-pass of its own', tonesAt(200, 230, 900), { lowpassHz: 40 }],
    ['in few slices', tonesAt(220, 563), { slices: 3 }],
    ['in very many', tonesAt(220, 563), { slices: 2000 }],
    ['decaying ones', tonesAt(294, 831, 839).map((tone) => ({ ...tone, decay: 1.5 })), {}],
  ])('%s', (_, tones, settings) => {
    expectTones(slicesOf(samplesOfTones(tones, 2, RATE), settings), tones);
  });

  it.each([8000, 44100, 96000])('at %i samples a second, in half a second', (rate) => {
    const tones = tonesAt(110, 347, 372, 3100);
    expectTones(slicesOf(samplesOfTones(tones, 0.5, rate), {}, rate), tones);
  });

  it('over noise below the threshold', () => {
    const tones = tonesAt(220, 563, 1109);
    let seed = 1;
    const noisy = samplesOfTones(tones, 2, RATE).map((sample) => {
      seed = (seed * 48271) % 2147483647;
      return sample + 0.02 * (seed / 2147483647 - 0.5);
    });
    expectTones(slicesOf(noisy), tones);
  });
});

it('keeps the times of a melody whose notes are a semitone apart', () => {
  const tones = [220, 233.08, 220, 246.94].map((hertz, i) => ({ hertz, amplitude: 0.3, start: i, end: i + 1 }));
  const slices = slicesOf(samplesOfTones(tones, 4, RATE));
  expectTones(
    slices.filter(({ time }) => Math.abs(time - Math.round(time)) > 0.08),
    tones,
  );
});

it('does not let a close pair sound before it is struck', () => {
  const tones = [{ hertz: 200, amplitude: 0.1 }, ...tonesAt(700, 706).map((tone) => ({ ...tone, start: 1.5 }))];
  const slices = slicesOf(samplesOfTones(tones, 4, RATE));
  expectTones(
    slices.filter(({ time }) => time < 1.44 || time > 1.9),
    tones,
  );
});

it('starts with the sound, after any silence', () => {
  const tones = [{ hertz: 440, amplitude: 0.3, start: 0.5, end: 1.25 }];
  const slices = slicesOf(samplesOfTones(tones, 2, RATE));
  expectTones(slices, tones);
  expect(slices[0].time).toBeCloseTo(0.5, 2);
  expect(slices.at(-1).time).toBeCloseTo(1.25, 2);
});

it.each([
  ['a glide', (t) => 300 * t + 100 * t * t, (t) => 300 + 200 * t, 5],
  [
    'vibrato',
    (t) => 440 * t + Math.sin(10 * Math.PI * t) / 5,
    (t) => 440 + 2 * Math.PI * Math.cos(10 * Math.PI * t),
    8,
  ],
])('follows %s as one partial', (_, cyclesAt, hertzAt, tolerance) => {
  const samples = new Float32Array(3 * RATE).map((_, i) => 0.3 * Math.sin(2 * Math.PI * cyclesAt(i / RATE)));
  for (const { grains, time } of slicesOf(samples).slice(5, -5)) {
    expect(grains).toHaveLength(1);
    expect(cents(grains[0].hertz, hertzAt(time))).toBeLessThan(tolerance);
  }
});

it('gives each grain the phase of the sound, which is where the grain before it ends', () => {
  const slices = slicesOf(samplesOfTones([{ hertz: 333.3, amplitude: 0.3, phase: 0.3 }], 1, RATE));
  slices.slice(1).forEach(({ grains: [grain], time, duration }, i) => {
    const [before] = slices[i].grains;
    const apart = (cycles) => Math.sin(Math.PI * (grain.phase - cycles)) / Math.PI;
    expect(apart(before.phase + before.hertz * duration)).toBeCloseTo(0, 9);
    expect(apart(0.3 + 333.3 * (time - duration / 2))).toBeCloseTo(0, 2);
  });
});

it('keeps the loudest partials, above the threshold and half the fundamental', () => {
  const tones = tonesAt(200, 500, 900, 1400);
  const samples = samplesOfTones(tones, 1, RATE);
  expectTones(slicesOf(samples, { partialCount: 2 }), tones.slice(0, 2));
  expectTones(slicesOf(samples, { threshold: 0.06 }), tones.slice(0, 3));
  expectTones(slicesOf(samples, { fundamentalHz: 450 }), tones.slice(1));
});

it.each([0, 1, 5, 1000])('finds nothing in %i samples of silence', (count) => {
  expect(slicesOf(new Float32Array(count)).flatMap(({ grains }) => grains)).toEqual([]);
});
