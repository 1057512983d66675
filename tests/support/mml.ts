/** Small pieces of MML for tests. */
import { affine } from '../../core/api/matrix.ts';

export const tag = (type, ...lines) => [`<${type}>`, ...lines.flat(), `</${type}>`].join('\n');

export const note = (time = 0, duration = 1, octave = 8) => `<Note [144 1 ${time} ${duration} ${octave} 70 0 0 0 0 1]>`;

/** The rows of a matrix, or of the one that `affine` makes. */
export function rows(matrix) {
  const entries = Array.isArray(matrix) ? matrix : affine(matrix);
  return Array.from({ length: 11 }, (_, row) => `[${entries.slice(row * 11, row * 11 + 11).join(' ')}]`);
}

/** The named dimensions of each note, without rounding noise. */
export const columns = (notes, ...dimensions) =>
  notes.map((event) => {
    const values = dimensions.map((dimension) => Math.round(event[dimension] * 1e6) / 1e6 + 0);
    return values.length === 1 ? values[0] : values;
  });
