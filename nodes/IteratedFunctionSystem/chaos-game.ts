import { AXIS, IDENTITY, type Matrix, type Random, type Score, SIZE, type Vector } from '../../core/api/index.ts';
import { MUSICAL_DIMENSIONS } from '../../core/theory/dimensions.ts';

/** Steps that pass unheard while the point falls onto the attractor. */
const SETTLING = 50;

/** A function that draws an index with these relative chances. */
export function chooserOf(weights: readonly number[], random: Random): () => number {
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  const last = weights.findLastIndex((weight) => weight > 0);
  return () => {
    let left = random.next() * total;
    for (let i = 0; i < last; i++) {
      left -= weights[i];
      if (left < 0) return i;
    }
    return last;
  };
}

/** Fills `result` with the path of one point, to which `choose` picks a map to apply at each step. */
export function wander(start: Vector, maps: readonly Matrix[], choose: () => number, result: Score): void {
  const moved = MUSICAL_DIMENSIONS.filter((dimension) => {
    const row = AXIS[dimension] * SIZE;
    return maps.some((map) => map.slice(row, row + SIZE).some((entry, i) => entry !== IDENTITY[row + i]));
  });
  for (const dimension of MUSICAL_DIMENSIONS) result.fill(dimension, start[AXIS[dimension]]);
  const axes = moved.map((dimension) => AXIS[dimension]);
  const columns = moved.map((dimension) => result.write(dimension));
  let [point, next] = [Float64Array.from(start), Float64Array.from(start)];
  for (let note = -SETTLING; note < result.count; note++) {
    const map = maps[choose()];
    for (let i = 0; i < axes.length; i++) {
      let sum = 0;
      for (let from = 0; from < SIZE; from++) sum += map[axes[i] * SIZE + from] * point[from];
      next[axes[i]] = sum;
      if (note >= 0) columns[i][note] = sum;
    }
    [point, next] = [next, point];
  }
}
