import { expect, it } from 'vitest';
import { ScoreTable } from '../../core/score/table.ts';
import { noteAt, notesIn, plotOf } from './plot.ts';
import { Raster } from './raster.ts';
import { huesOf } from './shades.ts';

const HUES = huesOf([]);
/** 10 pixels to a second and 120 to an octave, so 10 to a semitone. */
const VIEW = { width: 200, height: 120, across: { from: 0, size: 20 }, up: { from: 7.5, size: 1 } };

function layerOf(notes, across = 'time', marks = undefined) {
  const score = new ScoreTable();
  for (const note of notes) score.add(note);
  return { plot: plotOf(score, across, 'octave'), marks, lit: 1, unlit: marks ? 0.2 : 1 };
}

function drawn(layer, view = VIEW, raster = new Raster()) {
  raster.draw(layer, HUES, view, 1);
  return raster.pixels;
}

const rgba = (pixels, x, y) => [...new Uint8Array(pixels.buffer, 4 * (y * VIEW.width + x), 4)];

function scattered(count) {
  let seed = 5;
  const random = () => {
    seed = (seed * 48271) % 2147483647;
    return seed / 2147483647;
  };
  return Array.from({ length: count }, (_, i) => ({
    time: (40 * i) / count,
    duration: 3 * random() ** 4,
    octave: 7 + 2 * random(),
    x: 40 * random(),
  }));
}

it('draws a note at its time and at its true height between the keys', () => {
  const pixels = drawn(layerOf([{ time: 2, duration: 3, octave: 8 + 1 / 24 }]));
  const lit = [...pixels.keys()].filter((i) => pixels[i] !== 0);
  const [xs, ys] = [lit.map((i) => i % 200), lit.map((i) => Math.floor(i / 200))];
  // A quarter tone above middle C is 55 pixels down. A pixel is left between notes, across and up.
  expect([Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)]).toEqual([20, 48, 51, 59]);
});

it('colours by instrument, shades by loudness, dims what is not lit and leaves out control events', () => {
  const notes = [
    { time: 0, decibels: 84 },
    { time: 2, decibels: 84, instrument: 2.5 },
    { time: 4, decibels: 20 },
    { time: 6, id: 176 },
  ];
  const pixels = drawn(layerOf(notes));
  expect(rgba(pixels, 5, 60)).toEqual([0x4c, 0x8d, 0xf6, 255]);
  expect(rgba(pixels, 25, 60)).toEqual([0xee, 0x84, 0x34, 255]);
  expect(rgba(pixels, 45, 60)[3]).toBe(76);
  expect(rgba(pixels, 65, 60)[3]).toBe(0);
  const lit = drawn(layerOf(notes, 'time', Uint8Array.of(0, 1, 0, 0)));
  expect([rgba(lit, 5, 60)[3], rgba(lit, 25, 60)[3]]).toEqual([51, 255]);
});

it.each(['time', 'x'])('gives the same pixels after panning along %s as when drawn afresh', (across) => {
  const layer = layerOf(scattered(1500), across);
  const raster = new Raster();
  for (const [from, low] of [
    [0, 7.5],
    [1.3, 7.5],
    [0.4, 7.62],
    [5.07, 7.3],
    [4, 7.1],
    [30, 7.1],
    [29, 8],
  ]) {
    const view = { ...VIEW, across: { from, size: 20 }, up: { from: low, size: 1 } };
    const fresh = drawn(layer, view);
    expect(fresh.filter(Boolean).length).toBeGreaterThan(1000);
    expect(drawn(layer, view, raster).every((pixel, i) => pixel === fresh[i])).toBe(true);
  }
});

it('finds the notes in a box as a search through all of them does, in any order', () => {
  const notes = [...scattered(3000).reverse(), { time: -5, duration: 100, octave: 8 }];
  const expected = notes.flatMap(({ time, duration, octave }, i) =>
    time <= 10 && time + Math.max(duration, 0.2) >= 5 && Math.abs(octave - 8) <= 25 / 120 ? [i] : [],
  );
  const { plot } = layerOf(notes);
  expect(notesIn(plot, VIEW, { x: 50, y: 40, width: 50, height: 40 })).toEqual(expected);
  expect(noteAt(plot, VIEW, { x: 70, y: 60 })).toBe(3000);
});
