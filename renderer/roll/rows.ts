/** Notes as the rows of a node. An edit rewrites only the cells whose value it changes. */
import { DIMENSIONS, type Dimension, keyOfOctave, NOTE_ID, SIZE, type Vector } from '../../core/api/space.ts';
import { evaluateConstant } from '../../core/expression/expression.ts';
import { cellsOf, numberText } from '../../core/graph/cells.ts';
import type { GraphNode } from '../../core/graph/piece.ts';
import { InputError } from '../../core/graph/problem.ts';
import { ScoreTable } from '../../core/score/table.ts';
import { nameOfOctave, octaveOfName } from '../../core/theory/pitch.ts';

export type Note = Record<Dimension, number>;

/** Stands for a row that is no fixed note, such as one that reads a variable. It is neither drawn nor changed. */
const UNREADABLE: Vector = new Array(SIZE).fill(0);

function vectorOf(row: string): Vector {
  try {
    const vector = cellsOf(row).map((cell) => (Number.isFinite(Number(cell)) ? Number(cell) : evaluateConstant(cell)));
    return vector.length === SIZE && vector.every(Number.isFinite) ? vector : UNREADABLE;
  } catch (error) {
    if (error instanceof InputError) return UNREADABLE;
    throw error;
  }
}

let lastRead = new Map<string, Vector>();

/** An event for each row, in their order. Rows that were read last time are not read again, which keeps a drag quick. */
export function scoreOfRows(rows: readonly string[]): ScoreTable {
  const score = new ScoreTable(0, rows.length);
  const read = new Map<string, Vector>();
  for (const row of rows) {
    const vector = lastRead.get(row) ?? vectorOf(row);
    read.set(row, vector);
    score.add(vector);
  }
  lastRead = read;
  return score;
}

export function noteOf(vector: Vector): Note {
  return Object.fromEntries(DIMENSIONS.map((dimension, axis) => [dimension, vector[axis]])) as Note;
}

export const noteOfRow = (row: string): Note => noteOf(lastRead.get(row) ?? vectorOf(row));

export const isNoteRow = (row: string): boolean => noteOfRow(row).id === NOTE_ID;

/** A pitch is written as a name unless it lies between the keys or takes the place of a number. */
function cellText(dimension: Dimension, value: number, before?: string): string {
  const key = keyOfOctave(value);
  const isKey = dimension === 'octave' && Math.abs(key - Math.round(key)) < 1e-7 && key >= 12 && key < 128;
  return isKey && (before === undefined || octaveOfName(before) !== undefined)
    ? nameOfOctave(value)
    : numberText(value);
}

export const rowOf = (note: Note): string =>
  DIMENSIONS.map((dimension) => cellText(dimension, note[dimension])).join(' ');

export function changedRow(row: string, change: (note: Note) => Partial<Note>): string {
  const note = noteOfRow(row);
  const values = { ...note, ...change(note) };
  let rest = row;
  let text = '';
  cellsOf(row).forEach((cell, axis) => {
    const dimension = DIMENSIONS[axis];
    const start = rest.indexOf(cell);
    const isSame = Math.abs(values[dimension] - note[dimension]) < 1e-9;
    text += rest.slice(0, start) + (isSame ? cell : cellText(dimension, values[dimension], cell));
    rest = rest.slice(start + cell.length);
  });
  return text + rest;
}

/** The comment above a row stays with it, or passes to what follows if the row goes. */
export function withoutRows(node: GraphNode, gone: ReadonlySet<number>): Pick<GraphNode, 'rows' | 'comments'> {
  const rows = node.rows.filter((_, index) => !gone.has(index));
  if (!node.comments) return { rows };
  const comments = Object.fromEntries(Object.entries(node.comments).filter(([place]) => !/^(row:|end$)/.test(place)));
  let kept = 0;
  for (let index = 0; index <= node.rows.length; index++) {
    const above = node.comments[index < node.rows.length ? `row:${index}` : 'end'];
    const place = kept < rows.length ? `row:${kept}` : 'end';
    if (above) comments[place] = [...(comments[place] ?? []), ...above];
    if (!gone.has(index)) kept++;
  }
  return { rows, comments };
}
