import type { Score } from '../../api/score.ts';
import type { Dimension } from '../../api/space.ts';

/**
 * A column for a hot loop, read as `values[i & mask]`. A constant has one value and a mask of 0. Reading both kinds in
 * one way keeps the engine from boxing each number, as it does with `valueAt`.
 */
export function laneOf(score: Score, dimension: Dimension): { values: Float64Array; mask: number } {
  const column = score.column(dimension);
  return typeof column === 'number' ? { values: Float64Array.of(column), mask: 0 } : { values: column, mask: -1 };
}
