/** What nodes that work dimension by dimension share. */
import type { Matrix } from '../api/matrix.ts';
import type { Score } from '../api/score.ts';
import { DIMENSIONS, type Dimension, SIZE } from '../api/space.ts';

export type MusicalDimension = Exclude<Dimension, 'id' | 'unity'>;

/** All but id and unity, which say what an event is and not where it lies. */
export const MUSICAL_DIMENSIONS = DIMENSIONS.slice(1, -1) as readonly MusicalDimension[];

export const vectorOf = (values: Partial<Record<Dimension, number>>): number[] =>
  DIMENSIONS.map((dimension) => values[dimension] ?? 0);

export const flagsOf = (...set: Dimension[]): boolean[] => DIMENSIONS.map((dimension) => set.includes(dimension));

/** The nearest whole number, halves up, also where a half has come out a hair short. */
export const roundHalfUp = (value: number): number => Math.floor(value + 0.5 + 1e-9);

/** The least value among the notes and how far they spread, which is 0 if they differ only by rounding error. */
export function extentOf(notes: Score, dimension: Dimension): { min: number; range: number } {
  const { min, max } = notes.range(dimension);
  return { min, range: max - min > 1e-13 * Math.max(Math.abs(min), Math.abs(max)) ? max - min : 0 };
}

/** Changes each value of a dimension. One that all events share stays a single number. */
export function mapDimension(notes: Score, dimension: Dimension, change: (value: number) => number): void {
  const column = notes.column(dimension);
  if (typeof column === 'number') {
    notes.fill(dimension, change(column));
    return;
  }
  const values = notes.write(dimension);
  for (let i = 0; i < values.length; i++) values[i] = change(values[i]);
}

/** A number as a summary shows it. */
export const brief = (value: number): string => String(Number(value.toPrecision(4)));

/** A matrix as the rows of MML, for initial values and examples. */
export const matrixText = (matrix: Matrix, indent = ''): string =>
  DIMENSIONS.map((_, row) => `${indent}[${matrix.slice(row * SIZE, (row + 1) * SIZE).join(' ')}]`).join('\n');
