import type { Matrix } from '../api/matrix.ts';
import { type Column, type Score, valueAt } from '../api/score.ts';
import { AXIS, DEFAULT_NOTE, DIMENSIONS, type Dimension, NOTE_ID, SIZE, type Vector } from '../api/space.ts';
import { checkEvents } from '../graph/limits.ts';
import { InputError } from '../graph/problem.ts';
import { borrow, borrowIndices, giveBack } from './buffers.ts';
import { extentOf, isAscending, sortTimes } from './order.ts';
import { type Sparse, sparseOf } from './sparse.ts';

/** A twelfth column, after the dimensions, says which node made each event: see origins.ts. */
export const ORIGIN = SIZE;
const WIDTH = SIZE + 1;

/** A score as plain data, for the bridge and the sandbox. */
export interface ScoreData {
  count: number;
  columns: Column[];
  /** Whether a time or duration may have been set since `retimed` was last cleared. */
  retimed?: boolean;
}

function axisOf(dimension: Dimension): number {
  const axis = AXIS[dimension];
  if (typeof axis === 'number') return axis;
  throw new InputError(`${JSON.stringify(dimension)} is no dimension. Use one of ${DIMENSIONS.join(', ')}.`);
}

const isTiming = (axis: number): boolean => axis === AXIS.time || axis === AXIS.duration;

/** The score that nodes are given. A column is one number until its events differ, and is copied only when written. */
export class ScoreTable implements Score {
  count: number;
  /** An array may be longer than `count`. */
  readonly columns: Column[] = [...DEFAULT_NOTE, 0];
  retimed = true;
  /** A bit for each column whose array no other score shares. */
  private owned = 0;
  private capacity: number;

  /** `count` default notes, with room for `capacity`. */
  constructor(count = 0, capacity = count) {
    checkEvents(count);
    this.count = count;
    this.capacity = capacity;
  }

  static from({ count, columns, retimed = true }: ScoreData): ScoreTable {
    const table = new ScoreTable(count);
    table.columns.splice(0, columns.length, ...columns);
    table.retimed = retimed;
    return table;
  }

  data(): ScoreData {
    return { count: this.count, columns: this.columns.map((_, axis) => this.columnAt(axis)), retimed: this.retimed };
  }

  columnAt(axis: number): Column {
    const column = this.columns[axis];
    return typeof column === 'number' || column.length === this.count ? column : column.subarray(0, this.count);
  }

  column(dimension: Dimension): Column {
    return this.columnAt(axisOf(dimension));
  }

  read(dimension: Dimension): Float64Array {
    const column = this.column(dimension);
    return typeof column === 'number' ? new Float64Array(this.count).fill(column) : column;
  }

  write(dimension: Dimension): Float64Array {
    const axis = axisOf(dimension);
    if (isTiming(axis)) this.retimed = true;
    return this.own(axis).subarray(0, this.count);
  }

  fill(dimension: Dimension, value: number): void {
    const axis = axisOf(dimension);
    if (isTiming(axis)) this.retimed = true;
    this.columns[axis] = value;
    this.owned &= ~(1 << axis);
  }

  range(dimension: Dimension): { min: number; max: number } {
    const notes = this.notesOnly();
    const values = notes.column(dimension);
    const [min, max] = typeof values === 'number' ? [values, values] : extentOf(values);
    return min <= max && notes.count > 0 ? { min, max } : { min: 0, max: 0 };
  }

  end(): number {
    const notes = this.notesOnly();
    const [times, durations] = [notes.column('time'), notes.column('duration')];
    if (typeof times !== 'number' && typeof durations !== 'number') return latestSum(times, durations);
    return notes.count === 0 ? 0 : Math.max(0, notes.range('time').max + notes.range('duration').max);
  }

  private notesOnly(): ScoreTable {
    const ids = this.columns[AXIS.id];
    if (ids === NOTE_ID) return this;
    if (typeof ids !== 'number' && extentOf(ids.subarray(0, this.count)).every((id) => id === NOTE_ID)) return this;
    return this.filter((i) => valueAt(ids, i) === NOTE_ID);
  }

  event(index: number): number[] {
    return DIMENSIONS.map((_, axis) => valueAt(this.columns[axis], index));
  }

  add(event: Vector | Partial<Record<Dimension, number>>): void {
    const vector =
      'length' in event ? event : DIMENSIONS.map((dimension, axis) => event[dimension] ?? DEFAULT_NOTE[axis]);
    if (vector.length !== SIZE) throw new InputError(`an event has ${vector.length} numbers, and must have ${SIZE}.`);
    this.reserve(1);
    for (let axis = 0; axis < WIDTH; axis++) this.appendConstant(axis, axis < SIZE ? vector[axis] : 0, 1);
    this.count++;
    this.retimed = true;
  }

  append(other: Score, matrix?: Matrix): void {
    this.place(other === this ? this.copy() : (other as ScoreTable), sparseOf(matrix));
    this.retimed = true;
  }

  /** Adds the events of `other` under a matrix, then moved by `shift`, with `origin` added to theirs. */
  place(other: ScoreTable, matrix?: Sparse, shift?: Vector, origin: number | 'untraced' = 0): void {
    const count = other.count;
    if (count === 0) return;
    this.reserve(count);
    for (let axis = 0; axis < SIZE; axis++) {
      const terms = matrix?.[axis];
      if (terms) this.appendSum(axis, other, terms, shift?.[axis] ?? 0);
      else this.appendMoved(axis, other.columns[axis], count, shift?.[axis] ?? 0);
    }
    if (origin === 'untraced') this.appendConstant(ORIGIN, 0, count);
    else this.appendMoved(ORIGIN, other.columns[ORIGIN], count, origin);
    const start = this.count;
    this.count += count;
    if (matrix || shift) this.restoreControlData(other, start);
  }

  /** Gives the control events from `start` on the data that they have in `original`. */
  restoreControlData(original: ScoreTable, start = 0): void {
    const ids = original.columns[AXIS.id];
    if (ids === NOTE_ID) return;
    for (const axis of [AXIS.id, AXIS.octave, AXIS.decibels]) {
      const data = original.columns[axis];
      if (data === this.columns[axis]) continue;
      const column = this.own(axis);
      for (let i = 0; i < original.count; i++) if (valueAt(ids, i) !== NOTE_ID) column[start + i] = valueAt(data, i);
    }
  }

  /** `keep` is given the index that each event had before, unless they were in order already. */
  sortByTime(keep?: (order: Uint32Array) => void): void {
    const times = this.columnAt(AXIS.time);
    if (typeof times === 'number' || isAscending(times, this.count)) return;
    const order = borrowIndices(this.count);
    const sorted = borrow(this.count);
    sortTimes(times, sorted, order);
    this.replace(AXIS.time, sorted);
    this.columns.forEach((column, axis) => {
      if (typeof column !== 'number' && axis !== AXIS.time) this.replace(axis, gather(column, order));
    });
    (keep ?? giveBack)(order);
    this.capacity = this.count;
  }

  take(indices: ArrayLike<number>): ScoreTable {
    checkEvents(indices.length);
    const columns = this.columns.map((column) => (typeof column === 'number' ? column : gather(column, indices)));
    return ScoreTable.from({ count: indices.length, columns, retimed: this.retimed });
  }

  filter(keep: (index: number) => boolean): ScoreTable {
    const indices = new Uint32Array(this.count);
    let kept = 0;
    for (let i = 0; i < this.count; i++) if (keep(i)) indices[kept++] = i;
    return kept === this.count ? this.copy() : this.take(indices.subarray(0, kept));
  }

  transformed(matrix: Matrix): ScoreTable {
    const sparse = sparseOf(matrix);
    const result = new ScoreTable(0, this.count);
    result.place(this, sparse);
    result.retimed = this.retimed || Boolean(sparse?.[AXIS.time] || sparse?.[AXIS.duration]);
    return result;
  }

  copy(): ScoreTable {
    this.owned = 0;
    return ScoreTable.from(this.data());
  }

  /** Hands the memory back for the next score, and leaves this one empty. Only for a score that nobody else has read. */
  recycle(): void {
    this.columns.forEach((column, axis) => {
      if (this.owned & (1 << axis)) giveBack(column as Float64Array);
      this.columns[axis] = DEFAULT_NOTE[axis] ?? 0;
    });
    this.count = this.capacity = this.owned = 0;
    this.recyclable = false;
  }

  /** Set by the maker of a score while no node can hold its arrays, so that sorting can hand the old ones back. */
  recyclable = false;

  private replace(axis: number, column: Float64Array): void {
    if (this.recyclable && this.owned & (1 << axis)) giveBack(this.columns[axis] as Float64Array);
    this.columns[axis] = column;
    this.owned |= 1 << axis;
  }

  private reserve(more: number): void {
    const needed = this.count + more;
    if (needed <= this.capacity) return;
    checkEvents(needed);
    this.capacity = Math.max(needed, this.capacity * 2);
    this.owned = 0;
  }

  /** The column as an array of full capacity that is safe to write. */
  private own(axis: number): Float64Array {
    const column = this.columns[axis];
    if (this.owned & (1 << axis)) return column as Float64Array;
    const array = borrow(this.capacity);
    if (typeof column === 'number') array.fill(column, 0, this.count);
    else array.set(column.subarray(0, this.count));
    this.replace(axis, array);
    return array;
  }

  private appendConstant(axis: number, value: number, count: number): void {
    const column = this.columns[axis];
    if (column === value) return;
    if (this.count === 0 && typeof column === 'number') this.columns[axis] = value;
    else if (count === 1) this.own(axis)[this.count] = value;
    else this.own(axis).fill(value, this.count, this.count + count);
  }

  private appendMoved(axis: number, source: Column, count: number, offset: number): void {
    if (typeof source === 'number') this.appendConstant(axis, source + offset, count);
    else scaleInto(this.own(axis), this.count, source, count, 1, offset);
  }

  private appendSum(axis: number, other: ScoreTable, terms: readonly number[], shift: number): void {
    let offset = shift;
    for (let i = 0; i < terms.length; i += 2) {
      const source = other.columns[terms[i]];
      if (typeof source === 'number') offset += terms[i + 1] * source;
    }
    let target: Float64Array | undefined;
    for (let i = 0; i < terms.length; i += 2) {
      const source = other.columns[terms[i]];
      if (typeof source === 'number') continue;
      if (target) addInto(target, this.count, source, other.count, terms[i + 1]);
      else {
        target = this.own(axis);
        scaleInto(target, this.count, source, other.count, terms[i + 1], offset);
      }
    }
    if (!target) this.appendConstant(axis, offset, other.count);
  }
}

function scaleInto(
  target: Float64Array,
  start: number,
  source: Float64Array,
  count: number,
  factor: number,
  offset: number,
): void {
  for (let i = 0; i < count; i++) target[start + i] = source[i] * factor + offset;
}

function addInto(target: Float64Array, start: number, source: Float64Array, count: number, factor: number): void {
  for (let i = 0; i < count; i++) target[start + i] += source[i] * factor;
}

function gather(source: Float64Array, indices: ArrayLike<number>): Float64Array {
  const target = borrow(indices.length);
  for (let i = 0; i < target.length; i++) target[i] = source[indices[i]];
  return target;
}

function latestSum(times: Float64Array, durations: Float64Array): number {
  let end = 0;
  for (let i = 0; i < times.length; i++) if (times[i] + durations[i] > end) end = times[i] + durations[i];
  return end;
}
