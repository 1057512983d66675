/** Replaces some events of a sorted score without sorting it again. */
import { type Column, valueAt } from '../api/score.ts';
import { AXIS } from '../api/space.ts';
import { borrow, borrowIndices, giveBack } from './buffers.ts';
import type { ScoreTable } from './table.ts';

/** A score in time order, and the place that each of its events had in traversal order. */
export interface Sorted {
  score: ScoreTable;
  order: Uint32Array;
}

/** Copies of stretches, three numbers each: 0 for the old score or 1 for the fresh one, the first event, and the count. */
type Stretches = number[];

/**
 * Merges by time, and for equal times by traversal order. The old events whose places are `from` up to `to` are left
 * out; the fresh ones take their places, and those after them move up or down.
 */
function interleave(old: Sorted, fresh: Sorted, from: number, to: number, order: Uint32Array): Stretches {
  const [oldTimes, freshTimes] = [old.score.read('time'), fresh.score.read('time')];
  const [oldOrder, freshOrder] = [old.order, fresh.order];
  const growth = freshTimes.length - (to - from);
  const stretches: Stretches = [];
  let [i, j, filled] = [0, 0, 0];
  while (i < oldTimes.length || j < freshTimes.length) {
    const limit = j < freshTimes.length ? freshTimes[j] : Infinity;
    const first = i;
    for (; i < oldTimes.length; i++) {
      const place = oldOrder[i];
      if (place < from ? oldTimes[i] > limit : place < to || oldTimes[i] >= limit) break;
      order[filled++] = place < from ? place : place + growth;
    }
    if (i > first) stretches.push(0, first, i - first);
    if (i < oldTimes.length && oldOrder[i] >= from && oldOrder[i] < to) i++;
    else if (j < freshTimes.length) {
      order[filled++] = from + freshOrder[j];
      if (stretches[stretches.length - 3] === 1) stretches[stretches.length - 1]++;
      else stretches.push(1, j, 1);
      j++;
    }
  }
  return stretches;
}

/** Copying in one call pays only from about this many numbers. */
const LONG = 64;

function spliced(old: Column, fresh: Column, stretches: Stretches, count: number): Float64Array {
  const target = borrow(count);
  for (let k = 0, at = 0; k < stretches.length; at += stretches[k + 2], k += 3) {
    const source = stretches[k] === 0 ? old : fresh;
    const first = stretches[k + 1];
    const length = stretches[k + 2];
    if (typeof source === 'number') target.fill(source, at, at + length);
    else if (length >= LONG) target.set(source.subarray(first, first + length), at);
    else for (let i = 0; i < length; i++) target[at + i] = source[first + i];
  }
  return target;
}

export function merged(
  old: Sorted,
  fresh: Sorted,
  from: number,
  to: number,
): { columns: Column[]; order: Uint32Array } {
  const count = old.score.count - (to - from) + fresh.score.count;
  const order = borrowIndices(count);
  const stretches = interleave(old, fresh, from, to, order);
  const columns = old.score.columns.map((column, axis) => {
    const other = fresh.score.columns[axis];
    return typeof column === 'number' && (column === other || fresh.score.count === 0)
      ? column
      : spliced(column, other, stretches, count);
  });
  return { columns, order };
}

/** Where in a sorted score the events are whose places run from `from`; undefined unless they have these times. */
function positionsOf({ score, order }: Sorted, from: number, times: Float64Array): Uint32Array | undefined {
  const sortedTimes = score.read('time');
  const positions = borrowIndices(times.length);
  let found = 0;
  for (let i = 0; i < order.length; i++) {
    const offset = order[i] - from;
    if (offset < 0 || offset >= times.length) continue;
    if (sortedTimes[i] !== times[offset]) break;
    positions[found++] = i;
  }
  if (found === times.length) return positions;
  giveBack(positions);
  return undefined;
}

function overwrite(
  target: Float64Array,
  fresh: Column,
  positions: Uint32Array,
  order: Uint32Array,
  from: number,
): void {
  for (let k = 0; k < positions.length; k++) target[positions[k]] = valueAt(fresh, order[positions[k]] - from);
}

/** If `fresh`, in traversal order, has the very times of the events that it replaces, the order stands and nothing need be merged. */
export function overwritten(old: Sorted, fresh: ScoreTable, from: number): Column[] | undefined {
  const positions = positionsOf(old, from, fresh.read('time'));
  if (!positions) return undefined;
  const { count } = old.score;
  const columns = old.score.columns.map((column, axis) => {
    const other = fresh.columns[axis];
    if (typeof other === 'number' && (other === column || fresh.count === count)) return other;
    if (typeof column === 'number' && fresh.count === 0) return column;
    const target = borrow(count);
    if (typeof column === 'number') target.fill(column);
    else if (fresh.count < count || axis === AXIS.time) target.set(column);
    if (axis !== AXIS.time) overwrite(target, other, positions, old.order, from);
    return target;
  });
  giveBack(positions);
  return columns;
}
