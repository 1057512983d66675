/** What a node gives back is checked at that node, so that a fault is found where it was made. */
import type { Passage } from '../api/context.ts';
import type { Matrix } from '../api/matrix.ts';
import type { Score } from '../api/score.ts';
import { DIMENSIONS, SIZE } from '../api/space.ts';
import { InputError } from '../graph/problem.ts';
import { type Sparse, sparseOf } from '../score/sparse.ts';
import { ScoreTable } from '../score/table.ts';

/** Words for the first value that is not a finite number, if there is one. */
export function firstNotFinite(score: ScoreTable): string | undefined {
  for (let axis = 0; axis < SIZE && score.count > 0; axis++) {
    const column = score.columns[axis];
    const index =
      column instanceof Float64Array ? indexNotFinite(column, score.count) : Number.isFinite(column) ? -1 : 0;
    if (index >= 0)
      return `makes an event (number ${index + 1}) whose ${DIMENSIONS[axis]} is ${score.event(index)[axis]}`;
  }
  return undefined;
}

function indexNotFinite(column: Float64Array, count: number): number {
  for (let i = 0; i < count; i++) if (column[i] * 0 !== 0) return i;
  return -1;
}

export function checkedScore(score: Score | undefined): ScoreTable {
  if (!(score instanceof ScoreTable)) throw new InputError('did not give back a score. Make one with context.score().');
  const fault = firstNotFinite(score);
  if (fault) throw new InputError(`${fault}. Every value must be a finite number: check its properties.`);
  return score;
}

export function checkedTime(what: string, time: number): number {
  if (!Number.isFinite(time))
    throw new InputError(`gives ${what} of ${time}, which must be a finite number of seconds.`);
  return time;
}

export function checkedPassage(result: Score | Passage): { notes: ScoreTable; length: number | undefined } {
  const { notes, length } =
    result instanceof ScoreTable ? { notes: result, length: undefined } : ((result ?? {}) as Passage);
  return { notes: checkedScore(notes), length: length === undefined ? undefined : checkedTime('a length', length) };
}

export function checkedMatrix(matrix: Matrix | undefined): Sparse {
  if (matrix?.length !== SIZE * SIZE) throw new InputError(`did not give a matrix, which is ${SIZE * SIZE} numbers.`);
  const sparse = sparseOf(matrix);
  if (sparse?.some((terms) => terms && !terms.every(Number.isFinite))) {
    throw new InputError('gives a matrix that holds NaN or Infinity. Every entry must be a finite number.');
  }
  return sparse;
}
