import { expect, test } from 'vitest';
import { affine, applyMatrix, IDENTITY } from '../api/matrix.ts';
import { describeMatrix, readControl, withControl } from './musical-matrix.ts';

const pivots = { pitch: 8.25, end: 4 };
const note = (time, duration, octave, decibels = 72) => [144, 2, time, duration, octave, decibels, 0, 0.5, 0, 0, 1];
const set = (controls, matrix = IDENTITY) =>
  Object.entries(controls).reduce((result, [name, value]) => withControl(result, name, value, pivots), matrix);

test('matrices are told in musical words', () => {
  expect(describeMatrix(IDENTITY)).toBe('');
  expect(describeMatrix(affine({ move: { octave: 5 / 12 }, scale: { time: 0.5, duration: 0.5 } }))).toBe(
    'up a 4th, twice as fast',
  );
  expect(describeMatrix(affine({ move: { octave: -19 / 12, time: 2, decibels: -6 } }))).toBe(
    'down an octave and a 5th, 2 s later, 6 dB softer',
  );
  expect(describeMatrix(affine({ scale: { octave: -1, instrument: 0 }, move: { octave: 17.5, instrument: 3 } }))).toBe(
    'inverted about A4, on instrument 3',
  );
  expect(describeMatrix(affine({ scale: { octave: 2 }, move: { octave: -8, phase: 1 } }))).toBe(
    'intervals ×2, phase +1',
  );
});

test('inverting swaps the ends of the range', () => {
  expect(applyMatrix(set({ invert: 1 }), note(0, 1, 8))[4]).toBe(8.5);
  expect(applyMatrix(set({ invert: 1, axis: 9 }), note(0, 1, 8))[4]).toBe(10);
});

test('backwards, the last note starts at the delay whatever the speed', () => {
  const matrix = set({ delay: 1, retrograde: 1, speed: 2 });
  expect(applyMatrix(matrix, note(3, 1, 8)).slice(2, 4)).toEqual([1, 0.5]);
  expect(applyMatrix(matrix, note(0, 3, 8)).slice(2, 4)).toEqual([1.5, 1.5]);
});

test('dynamic range widens about 72 dB', () => {
  expect(applyMatrix(set({ loudness: -3, dynamics: 2 }), note(0, 1, 8, 77))[5]).toBe(79);
});

test('no control disturbs another, in either order', () => {
  const controls = { transpose: 7, invert: 1, glissando: 2, delay: 1.5, speed: 3, legato: 0.5, retrograde: 1 };
  const all = Object.entries({ ...controls, loudness: -4, dynamics: 1.5, instrument: 2, pan: -0.25 });
  for (const order of [all, all.toReversed()]) {
    const matrix = set(Object.fromEntries(order));
    for (const [name, value] of all) expect(readControl(matrix, name, pivots), name).toBeCloseTo(value, 10);
  }
});

test('a switch turned on and off leaves the matrix as it was', () => {
  const before = set({ transpose: 3, delay: 2, speed: 4, instrument: 1 });
  for (const name of ['invert', 'retrograde', 'fixInstrument', 'fixPan'])
    expect(set({ [name]: 0 }, set({ [name]: 1 }, before))).toEqual(before);
});
