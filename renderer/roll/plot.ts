/** A score laid out on two dimensions, indexed so that only what is in sight need be visited. */
import type { Column, Score } from '../../core/api/score.ts';
import { type Dimension, NOTE_ID } from '../../core/api/space.ts';
import { acrossAt, type Extent, noteHeight, upAt, type View, xOf, yOf } from './view.ts';

/** Read as `values[i & mask]`, which is as quick for a constant column as for any other and takes no memory. */
export interface Values {
  values: Float64Array;
  mask: number;
}

export const valuesOf = (column: Column): Values =>
  typeof column === 'number' ? { values: Float64Array.of(column), mask: 0 } : { values: column, mask: -1 };

export const at = ({ values, mask }: Values, index: number): number => values[index & mask];

/** Notes to a block of the index. */
const BLOCK = 256;
/** Pixels: the width of a note where the horizontal axis is not time. */
export const DOT = 6;

export interface Plot {
  score: Score;
  across: Dimension;
  up: Dimension;
  id: Values;
  x: Values;
  /** The duration where x is time, and otherwise 0. */
  width: Values;
  y: Values;
  instrument: Values;
  decibels: Values;
  /** Control events aside. */
  noteCount: number;
  extent: { across: Extent; up: Extent };
  /** Left, right, bottom and top of each block. */
  blocks: Float64Array;
}

/** Notes the bounds of a block, and counts its notes. Called often, it is soon optimised, as one long loop is not. */
function surveyBlock(
  id: Values,
  x: Values,
  width: Values,
  y: Values,
  start: number,
  end: number,
  blocks: Float64Array,
): number {
  let left = Infinity;
  let right = -Infinity;
  let bottom = Infinity;
  let top = -Infinity;
  let count = 0;
  for (let i = start; i < end; i++) {
    if (id.values[i & id.mask] !== NOTE_ID) continue;
    const from = x.values[i & x.mask];
    const to = from + width.values[i & width.mask];
    const level = y.values[i & y.mask];
    if (from < left) left = from;
    if (from > right) right = from;
    if (to > right) right = to;
    if (level < bottom) bottom = level;
    if (level > top) top = level;
    count++;
  }
  blocks.set([left, right, bottom, top], (start / BLOCK) * 4);
  return count;
}

export function plotOf(score: Score, across: Dimension, up: Dimension): Plot {
  const [id, x, y, instrument, decibels] = (['id', across, up, 'instrument', 'decibels'] as const).map((dimension) =>
    valuesOf(score.column(dimension)),
  );
  const width = valuesOf(across === 'time' ? score.column('duration') : 0);
  const blocks = new Float64Array(4 * Math.ceil(score.count / BLOCK));
  let noteCount = 0;
  for (let start = 0; start < score.count; start += BLOCK)
    noteCount += surveyBlock(id, x, width, y, start, Math.min(score.count, start + BLOCK), blocks);
  const whole = [Infinity, -Infinity, Infinity, -Infinity];
  for (let i = 0; i < blocks.length; i++) whole[i % 4] = (i % 2 ? Math.max : Math.min)(whole[i % 4], blocks[i]);
  const extentOf = (dimension: Dimension, min: number, max: number): Extent => {
    if (Number.isFinite(max - min)) return { min, max };
    return dimension === 'octave' ? { min: 8, max: 9 } : { min: 0, max: dimension === 'time' ? 8 : 1 };
  };
  const extent = { across: extentOf(across, whole[0], whole[1]), up: extentOf(up, whole[2], whole[3]) };
  return { score, across, up, id, x, width, y, instrument, decibels, noteCount, extent, blocks };
}

/** In CSS pixels of the plotting area. */
export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** Calls back with each run of events among which a note may touch the box. */
export function eachBlock(plot: Plot, view: View, box: Box, visit: (start: number, end: number) => void): void {
  const reach = noteHeight(view, plot.up) / 2 + 2;
  const [left, right] = [acrossAt(view, box.x - DOT), acrossAt(view, box.x + box.width + DOT)];
  const [bottom, top] = [upAt(view, box.y + box.height + reach), upAt(view, box.y - reach)];
  const { blocks } = plot;
  for (let b = 0, start = 0; b < blocks.length; b += 4, start += BLOCK) {
    if (blocks[b] <= right && blocks[b + 1] >= left && blocks[b + 2] <= top && blocks[b + 3] >= bottom)
      visit(start, Math.min(plot.score.count, start + BLOCK));
  }
}

export function boxOf(plot: Plot, view: View, index: number): Box {
  const height = noteHeight(view, plot.up);
  const [x, y] = [xOf(view, at(plot.x, index)), yOf(view, at(plot.y, index)) - height / 2];
  if (plot.across !== 'time') return { x: x - DOT / 2, y, width: DOT, height };
  return { x, y, width: Math.max(2, (at(plot.width, index) / view.across.size) * view.width), height };
}

/** The notes that touch a box, in the order in which they are drawn; at most one more than `most`. */
export function notesIn(plot: Plot, view: View, box: Box, most = Infinity): number[] {
  const [before, after] = plot.across === 'time' ? [0, 2] : [DOT / 2, DOT / 2];
  const reach = noteHeight(view, plot.up) / 2;
  const [left, right] = [acrossAt(view, box.x), acrossAt(view, box.x + box.width + before)];
  const leftmostStart = acrossAt(view, box.x - after);
  const [bottom, top] = [upAt(view, box.y + box.height + reach), upAt(view, box.y - reach)];
  const found: number[] = [];
  eachBlock(plot, view, box, (start, end) => {
    for (let i = start; i < end && found.length <= most; i++) {
      const [x, y] = [at(plot.x, i), at(plot.y, i)];
      if (y < bottom || y > top || x > right || at(plot.id, i) !== NOTE_ID) continue;
      if (x >= leftmostStart || x + at(plot.width, i) >= left) found.push(i);
    }
  });
  return found;
}

/** The topmost note under a point; failing that, one within `slack` pixels. */
export function noteAt(plot: Plot, view: View, { x, y }: { x: number; y: number }, slack = 0): number | undefined {
  const within = (by: number) => notesIn(plot, view, { x: x - by, y: y - by, width: 2 * by, height: 2 * by }).at(-1);
  return within(0) ?? (slack > 0 ? within(slack) : undefined);
}
