import { AXIS, type Column, DIMENSIONS, type Matrix, type Score, SIZE } from '../../core/api/index.ts';
import { MUSICAL_DIMENSIONS } from '../../core/theory/dimensions.ts';

/** One row of a map over columns of which some are constant: a constant, plus a multiple of each that is not. */
interface Row {
  offset: number;
  terms: { source: Float64Array; factor: number }[];
}

function rowOf(map: Matrix, axis: number, columns: readonly Column[]): Row {
  const row: Row = { offset: 0, terms: [] };
  columns.forEach((source, from) => {
    const factor = map[axis * SIZE + from];
    if (factor === 0) return;
    if (typeof source === 'number') row.offset += factor * source;
    else row.terms.push({ source, factor });
  });
  return row;
}

function evaluate({ offset, terms }: Row, target: Float64Array, start: number, count: number): void {
  if (terms.length === 0) target.fill(offset, start, start + count);
  terms.forEach(({ source, factor }, term) => {
    if (term === 0) for (let i = 0; i < count; i++) target[start + i] = source[i] * factor + offset;
    else for (let i = 0; i < count; i++) target[start + i] += source[i] * factor;
  });
}

/**
 * Fills `result` with the images of `seed` under every sequence of `depth` maps. Each generation grows in the result's
 * own columns, from the front, so nothing else of its size is allocated; a dimension on which all agree takes no memory.
 */
export function iterate(seed: Score, maps: readonly Matrix[], depth: number, result: Score): void {
  let columns = DIMENSIONS.map((dimension): Column => {
    const column = seed.column(dimension);
    if (typeof column === 'number') return column;
    const grown = result.write(dimension);
    grown.set(column);
    return grown;
  });

  for (let level = 0, count = seed.count; level < depth; level++, count *= maps.length) {
    const next = [...columns];
    const firstImages: { row: Row; target: Float64Array }[] = [];
    for (const dimension of MUSICAL_DIMENSIONS) {
      const axis = AXIS[dimension];
      const rows = maps.map((map) => rowOf(map, axis, columns));
      if (rows.every(({ offset, terms }) => terms.length === 0 && offset === rows[0].offset)) {
        next[axis] = rows[0].offset;
        continue;
      }
      const column = columns[axis];
      const target = typeof column === 'number' ? result.write(dimension) : column;
      next[axis] = target;
      for (let map = 1; map < maps.length; map++) evaluate(rows[map], target, map * count, count);
      firstImages.push({ row: rows[0], target });
    }
    // The first map's image overwrites the generation that it is made from, so a row that reads other columns goes aside.
    const aside = firstImages.map(({ row, target }) => {
      if (row.terms.every(({ source }) => source === target)) return undefined;
      const image = new Float64Array(count);
      evaluate(row, image, 0, count);
      return image;
    });
    firstImages.forEach(({ row, target }, i) => {
      const image = aside[i];
      if (image) target.set(image);
      else evaluate(row, target, 0, count);
    });
    columns = next;
  }

  DIMENSIONS.forEach((dimension, axis) => {
    const column = columns[axis];
    if (typeof column === 'number') result.fill(dimension, column);
  });
}
