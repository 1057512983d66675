import { AXIS, DIMENSIONS, type Dimension, SIZE, type Vector } from './space.ts';

/** An 11×11 matrix, row after row: the entry in row r and column c is at `r * 11 + c`. */
export type Matrix = readonly number[];

export const IDENTITY: Matrix = Array.from({ length: SIZE * SIZE }, (_, i) => (i % (SIZE + 1) === 0 ? 1 : 0));

/** a × b, which applies b first. */
export function multiply(a: Matrix, b: Matrix): Matrix {
  const product = new Array<number>(SIZE * SIZE).fill(0);
  for (let row = 0; row < SIZE * SIZE; row += SIZE) {
    for (let k = 0; k < SIZE; k++) {
      const factor = a[row + k];
      if (factor === 0) continue;
      for (let column = 0; column < SIZE; column++) product[row + column] += factor * b[k * SIZE + column];
    }
  }
  return product;
}

export function applyMatrix(matrix: Matrix, vector: Vector): number[] {
  return DIMENSIONS.map((_, row) => {
    let sum = 0;
    for (let column = 0; column < SIZE; column++) sum += matrix[row * SIZE + column] * vector[column];
    return sum;
  });
}

export const isIdentity = (matrix: Matrix): boolean => matrix.every((entry, i) => entry === IDENTITY[i]);

/** How much of dimension `from` goes into dimension `to`. With `from` as unity, that is the offset. */
export const entryOf = (matrix: Matrix, to: Dimension, from: Dimension): number => matrix[AXIS[to] * SIZE + AXIS[from]];

export type PerDimension = Partial<Record<Dimension, number>>;

/** The matrix that multiplies each dimension by its `scale` and then adds its `move`. */
export function affine({ scale = {}, move = {} }: { scale?: PerDimension; move?: PerDimension }): Matrix {
  const matrix = [...IDENTITY];
  DIMENSIONS.forEach((dimension, row) => {
    matrix[row * SIZE + row] = scale[dimension] ?? 1;
    matrix[row * SIZE + AXIS.unity] += move[dimension] ?? 0;
  });
  return matrix;
}
