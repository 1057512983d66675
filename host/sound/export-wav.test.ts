import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { between, centsFrom, peakOf, scoreOf, settingsWith, sidesOf } from '../../tests/support/sound.ts';
import { exportWav } from './export-wav.ts';

let folder: string;
let path: string;
beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'tacet-'));
  path = join(folder, 'out.wav');
});
afterEach(() => rmSync(folder, { recursive: true }));

const write = (events, options = {}, body?) =>
  exportWav(scoreOf(events), settingsWith(body && { orchestra: `instr 1\n${body}\nendin` }), path, {
    bits: 16,
    rate: 48000,
    normalise: false,
    ...options,
  });

function read() {
  const file = readFileSync(path);
  const [rate, bits, size] = [file.readUInt32LE(24), file.readUInt16LE(34), file.readUInt32LE(40)];
  expect([file.toString('latin1', 0, 4), file.readUInt32LE(4), size]).toEqual([
    'RIFF',
    file.length - 8,
    file.length - 44,
  ]);
  const width = bits / 8;
  const stereo = Float32Array.from(
    { length: size / width },
    (_, i) => file.readIntLE(44 + i * width, width) / 2 ** (bits - 1),
  );
  return { rate, bits, ...sidesOf(stereo) };
}

test.each([
  [16, 44100],
  [24, 48000],
])('an A440 in %i bits at %i Hz has its pitch, time, side and level', async (bits, rate) => {
  const report = await write([{ instrument: 8, time: 0.5, octave: 8.75, decibels: 80, x: 1 }], { bits, rate });
  const { left, right, ...format } = read();
  expect(format).toEqual({ bits, rate });
  expect(centsFrom(between(right, 0.6, 1.4, rate), 440, rate)).toBeCloseTo(0, 1);
  expect(right.findIndex((sample) => sample !== 0) / rate).toBeCloseTo(0.5, 3);
  expect(peakOf(left)).toBe(0);
  expect(peakOf(right)).toBeCloseTo(10_000 / 32768, 3);
  expect(report).toEqual({
    peak: expect.closeTo(10_000 / 32768, 3),
    clipped: 0,
    seconds: right.length / rate,
    warnings: [],
  });
});

test('a bell rings out before the file ends', async () => {
  const { seconds } = await write([{ instrument: 7, duration: 0.1, decibels: 84 }]);
  expect(seconds).toBeGreaterThan(2);
  expect(peakOf(read().left.subarray(-200))).toBeLessThanOrEqual(2 ** -15);
});

test('an echo after a silence is kept', async () => {
  await write([{ duration: 0.1 }], {}, 'p3 = 3\nout delay:a(oscili:a(linseg:k(9000, 0.1, 0), 440), 2)');
  expect(peakOf(between(read().left, 2, 2.1))).toBeGreaterThan(0.2);
});

test('clipping is counted, and normalising undoes it', async () => {
  const twiceFull = 'out oscili:a(65536, 100)';
  const report = await write([{}], {}, twiceFull);
  expect(report.peak).toBeCloseTo(2, 3);
  // A sine is beyond half its height for two thirds of the time.
  expect(report.clipped / (2 * 48000)).toBeCloseTo(2 / 3, 2);
  expect(await write([{}], { normalise: true, bits: 24 }, twiceFull)).toMatchObject({
    clipped: 0,
    peak: expect.closeTo(0.891, 3),
  });
  const { left } = read();
  expect(
    peakOf(between(left, 0, 0.99).map((sample, i) => sample - 0.8913 * Math.sin((2 * Math.PI * i) / 480))),
  ).toBeLessThan(0.01);
});

test('reports progress, and a cancel leaves the old file', async () => {
  writeFileSync(path, 'old');
  const cancel = new AbortController();
  const onProgress = (fraction, secondsLeft) => fraction > 0 && secondsLeft > 0 && cancel.abort();
  await expect(write([{ time: 14_000 }], { signal: cancel.signal, onProgress })).rejects.toThrow(/abort/);
  expect([readdirSync(folder), readFileSync(path, 'utf8')]).toEqual([['out.wav'], 'old']);
});

test.each([
  ['five hours', { time: 5 * 3600 }, undefined, /limit of 4 hours/],
  ['a syntax error', {}, 'a1 oscl 1', /line 2 of the orchestra/],
  ['a missing table', {}, 'out oscili:a(1, 2, 77)', /line 2 .* 77/],
  ['a division by zero', {}, 'k1 init 0\nout oscili:a(1, 440) / k1', /no longer a number/],
  ['an endless loop', { time: 0.5 }, 'k1 init 0\nwhile k1 < 1 do\nk1 = 0\nod', /no progress .* loop/],
])('%s is a clear error, and leaves no file', async (name, note, body, message) => {
  await expect(write([note], name === 'an endless loop' ? { patience: 1 } : {}, body)).rejects.toThrow(message);
  expect(readdirSync(folder)).toEqual([]);
});
