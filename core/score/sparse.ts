/** Matrices as the traverser holds them: most rows are those of the identity, and cost nothing. */
import { IDENTITY, type Matrix } from '../api/matrix.ts';
import { AXIS, SIZE } from '../api/space.ts';

/** Pairs of column and factor, in column order. Undefined is the identity's row. */
export type SparseRow = readonly number[] | undefined;

/** Undefined is the identity. */
export type Sparse = readonly SparseRow[] | undefined;

function rowOf(entries: ArrayLike<number>, start: number, row: number): SparseRow {
  let isPlain = true;
  for (let column = 0; isPlain && column < SIZE; column++)
    isPlain = entries[start + column] === (column === row ? 1 : 0);
  if (isPlain) return undefined;
  const terms: number[] = [];
  for (let column = 0; column < SIZE; column++) {
    if (entries[start + column] !== 0) terms.push(column, entries[start + column]);
  }
  return terms;
}

export function sparseOf(matrix: Matrix | undefined): Sparse {
  if (!matrix) return undefined;
  let rows: SparseRow[] | undefined;
  for (let i = firstChange(matrix, 0); i < IDENTITY.length; ) {
    const row = Math.floor(i / SIZE);
    rows ??= new Array<SparseRow>(SIZE).fill(undefined);
    rows[row] = rowOf(matrix, row * SIZE, row);
    i = firstChange(matrix, (row + 1) * SIZE);
  }
  return rows;
}

function firstChange(matrix: Matrix, from: number): number {
  let i = from;
  while (i < IDENTITY.length && matrix[i] === IDENTITY[i]) i++;
  return i;
}

const sums = new Float64Array(SIZE);

/** outer × inner. */
export function compose(outer: Sparse, inner: Sparse): Sparse {
  if (!outer || !inner) return outer ?? inner;
  return outer.map((terms, row) => {
    if (!terms) return inner[row];
    sums.fill(0);
    for (let i = 0; i < terms.length; i += 2) {
      const through = inner[terms[i]];
      if (!through) sums[terms[i]] += terms[i + 1];
      else for (let j = 0; j < through.length; j += 2) sums[through[j]] += terms[i + 1] * through[j + 1];
    }
    return rowOf(sums, 0, row);
  });
}

export function entry(matrix: Sparse, row: number, column: number): number {
  const terms = matrix?.[row];
  if (!terms) return row === column ? 1 : 0;
  for (let i = 0; i < terms.length; i += 2) if (terms[i] === column) return terms[i + 1];
  return 0;
}

/** The a and b of a time row that is just a × time + b with a > 0. */
export function timeLine(matrix: Sparse): { scale: number; offset: number } | undefined {
  const terms = matrix?.[AXIS.time] ?? [];
  const isPlain = terms.every((column, i) => i % 2 === 1 || column === AXIS.time || column === AXIS.unity);
  const scale = entry(matrix, AXIS.time, AXIS.time);
  return isPlain && scale > 0 ? { scale, offset: entry(matrix, AXIS.time, AXIS.unity) } : undefined;
}

/** The matrix's time column: where one second of local time moves an event. */
export function timeColumn(matrix: Sparse): number[] {
  const column: number[] = [];
  for (let row = 0; row < SIZE; row++) column.push(entry(matrix, row, AXIS.time));
  return column;
}

/** Equal for equal matrices. */
export const sparseKey = (matrix: Sparse): string => matrix?.map((terms) => terms?.join() ?? '=').join(';') ?? '';
