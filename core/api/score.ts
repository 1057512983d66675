import type { Matrix } from './matrix.ts';
import type { Dimension, Vector } from './space.ts';

/** A dimension of every event in a score: one number where they all share it. */
export type Column = number | Float64Array;

/** Events in music space, held as columns. Loop over a column rather than over `event(i)` wherever scores get large. */
export interface Score {
  readonly count: number;

  /** A dimension as it is held. The array belongs to the score: do not change it. */
  column(dimension: Dimension): Column;
  /** A dimension as `count` numbers. The array belongs to the score: do not change it. */
  read(dimension: Dimension): Float64Array;
  /** A dimension as `count` numbers to change in place. The array is good until the score next grows or is sorted. */
  write(dimension: Dimension): Float64Array;
  /** Gives every event the same value, which takes no memory. */
  fill(dimension: Dimension, value: number): void;
  /** The least and greatest value among the notes, control events aside. Both are 0 when there is no note. */
  range(dimension: Dimension): { min: number; max: number };
  /** The latest time + duration among the notes, and at least 0. */
  end(): number;
  /** A copy of one event's 11 numbers. */
  event(index: number): number[];

  /** Adds an event: 11 numbers, or the dimensions that differ from `DEFAULT_NOTE`. */
  add(event: Vector | Partial<Record<Dimension, number>>): void;
  /** Adds all events of another score, under a matrix if one is given. */
  append(other: Score, matrix?: Matrix): void;
  /** Puts the events in time order. Ties keep their order. */
  sortByTime(): void;

  /** A score of the events at these indices, in this order. An index may come twice. */
  take(indices: ArrayLike<number>): Score;
  /** A score of the events whose index passes the test. */
  filter(keep: (index: number) => boolean): Score;
  /** A score of these events under a matrix. */
  transformed(matrix: Matrix): Score;
  copy(): Score;
}

export const valueAt = (column: Column, index: number): number => (typeof column === 'number' ? column : column[index]);
