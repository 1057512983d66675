/** How a running node's own notes and times become those of the performance. */
import { AXIS, type Vector } from '../api/space.ts';
import { compose, entry, type Sparse, timeColumn } from '../score/sparse.ts';
import { ScoreTable } from '../score/table.ts';

export interface Frame {
  /** The matrix and the move up to the nearest processor above, or to the root. */
  composite: Sparse;
  shift: Vector | undefined;
  origin: number;
  silent: boolean;
  /** Takes a batch from there through the processors above. */
  finish(score: ScoreTable): ScoreTable;
  /** Takes a time from there through the processors above. */
  outer(time: number): number;
}

export const TOP_FRAME: Frame = {
  composite: undefined,
  shift: undefined,
  origin: 0,
  silent: false,
  finish: (score) => score,
  outer: (time) => time,
};

export function placedFrame(frame: Frame, matrix: Sparse, time: number, origin = 0): Frame {
  const shift =
    time === 0
      ? frame.shift
      : timeColumn(frame.composite).map((step, axis) => step * time + (frame.shift?.[axis] ?? 0));
  return { ...frame, composite: compose(frame.composite, matrix), shift, origin: frame.origin + origin };
}

/** Where a matrix takes a moment. What it mixes into time from other dimensions moves notes, but not the clock. */
export const timeUnder = (matrix: Sparse, time: number): number =>
  entry(matrix, AXIS.time, AXIS.time) * time + entry(matrix, AXIS.time, AXIS.unity);

export const clockOf = ({ composite, shift, outer }: Frame, time: number): number =>
  time === Infinity ? time : outer(timeUnder(composite, time) + (shift?.[AXIS.time] ?? 0));

/** The node's own time at a time of the performance. A clock never runs backwards, so halving finds it. */
export function ownTime(frame: Frame, time: number): number {
  const start = clockOf(frame, 0);
  const guess = (time - start) / (clockOf(frame, 1) - start);
  if (Math.abs(clockOf(frame, guess) - time) < 1e-12 * Math.max(1, Math.abs(time))) return guess;
  let [low, high] = [-1, 1];
  while (clockOf(frame, low) > time && low > -1e12) low *= 2;
  while (clockOf(frame, high) < time && high < 1e12) high *= 2;
  for (let i = 0; i < 100; i++) {
    const middle = (low + high) / 2;
    if (clockOf(frame, middle) < time) low = middle;
    else high = middle;
  }
  return high;
}

/** The frame of a processor's children. An absolute one sees them under the matrices above it. */
export function processedFrame(frame: Frame, absolute: boolean, process: Frame['finish'], warp: Frame['outer']): Frame {
  const after = absolute ? { ...frame, composite: undefined } : frame;
  return {
    ...frame,
    composite: absolute ? frame.composite : undefined,
    shift: undefined,
    outer: (time) => clockOf(after, warp(time)),
    finish(score) {
      const placed = new ScoreTable();
      placed.place(process(score), after.composite, after.shift);
      return frame.finish(placed);
    },
  };
}
