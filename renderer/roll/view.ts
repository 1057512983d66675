/** Which part of music space the roll shows, and how that maps to pixels. */
import type { Dimension } from '../../core/api/space.ts';

/** A stretch of one dimension. Panning changes only `from`, so the scale stays exactly the same. */
export interface Span {
  from: number;
  size: number;
}

export interface Extent {
  min: number;
  max: number;
}

export type Direction = 'across' | 'up';

/** The plotting area, in CSS pixels, and what it shows. */
export interface View extends Record<Direction, Span> {
  width: number;
  height: number;
}

/** CSS pixels for the keyboard on the left and the ruler on top. */
export const KEYS_WIDTH = 52;
export const RULER_HEIGHT = 22;

export const SEMITONE = 1 / 12;

export const xOf = ({ across, width }: View, value: number): number => ((value - across.from) / across.size) * width;
export const yOf = ({ up, height }: View, value: number): number => (1 - (value - up.from) / up.size) * height;
export const acrossAt = ({ across, width }: View, x: number): number => across.from + (x / width) * across.size;
export const upAt = ({ up, height }: View, y: number): number => up.from + (1 - y / height) * up.size;

export const clamp = (value: number, min: number, max: number): number => Math.max(min, Math.min(max, value));

/** A step of 0 snaps nothing. */
export const snapped = (value: number, step: number): number => (step > 0 ? Math.round(value / step) * step : value);

const LEAST_FITTED: Partial<Record<Dimension, number>> = { octave: 1.25, instrument: 4, decibels: 12, x: 2, phase: 2 };

/** Shows all of an extent, with a margin. */
export function fitted(dimension: Dimension, { min, max }: Extent): Span {
  if (dimension === 'time') {
    const size = Math.max(max - Math.min(0, min), 0.01) * 1.03;
    return { from: Math.min(0, min) - size / 200, size };
  }
  const margin = dimension === 'octave' ? 2 * SEMITONE : dimension === 'instrument' ? 1 : 0;
  const size = Math.max(
    (max - min) * 1.08 + margin,
    LEAST_FITTED[dimension] ?? (max > min ? 0 : 1),
    Math.abs(max) * 1e-9,
  );
  return { from: (min + max - size) / 2, size };
}

/** Keeps some of the extent in sight, and time from showing much before its start. */
export function confined({ from, size }: Span, dimension: Dimension, { min, max }: Extent): Span {
  const least = dimension === 'time' ? Math.min(0, min) - size / 200 : min - 0.85 * size;
  return { from: clamp(from, least, Math.max(least, max - 0.15 * size)), size };
}

/** Magnifies by `factor` about the point that lies a `share` of the way along. */
export function zoomed({ from, size }: Span, factor: number, share: number, whole: Span): Span {
  const least = Math.max(Math.min(whole.size / 100, 0.01), Math.abs(from) * 1e-9);
  const next = clamp(size / factor, least, Math.max(size, 8 * whole.size));
  return { from: from + share * (size - next), size: next };
}

/** Pixels. A note is as high as its key, within reason. */
export function noteHeight(view: View, up: Dimension): number {
  const unit = view.height / view.up.size;
  return up === 'octave' ? clamp(unit * SEMITONE, 2, 28) : up === 'instrument' ? clamp(unit * 0.7, 2, 14) : 6;
}
