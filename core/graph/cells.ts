/** Rows of numbers as text, and numbers as text. */
import { IDENTITY, type Matrix } from '../api/matrix.ts';
import type { Score } from '../api/score.ts';
import { SIZE } from '../api/space.ts';
import { InputError } from './problem.ts';

/** Splits at each separator that is outside parentheses. */
export function splitOutside(text: string, separator: RegExp): string[] {
  const parts: string[] = [];
  let depth = 0;
  let start = 0;
  for (let i = 0; i <= text.length; i++) {
    const character = text[i];
    if (character === '(') depth++;
    else if (character === ')') depth--;
    else if (i === text.length || (depth <= 0 && separator.test(character))) {
      if (i > start) parts.push(text.slice(start, i));
      start = i + 1;
    }
  }
  return parts;
}

/**
 * The cells of a row. Spaces or semicolons part them, except inside parentheses. So does a comma, unless it stands
 * between digits in a row that has other separators, where it is a decimal comma.
 */
export function cellsOf(row: string): string[] {
  const text = row.trim();
  if (!/[,;]|\([^()\s]*[\s(]/.test(text)) return text === '' ? [] : text.split(/\s+/);
  const cells = splitOutside(text, /[\s;]/);
  if (cells.length === 1 && splitOutside(text, /,/).length > 2) return splitOutside(text, /,/);
  return cells.map((cell) => cell.replace(/^,|,$/g, '')).filter((cell) => cell !== '');
}

/** The rows of a value such as `[1 2] [3 4]`. With no brackets, each line is a row. */
export function rowsOf(text: string): string[] {
  if (!/[[\]]/.test(text)) return text.split('\n').filter((line) => line.trim() !== '');
  const rows: string[] = [];
  const rest = text.replace(/\[([^[\]]*)\]/g, (_, row: string) => {
    rows.push(row.trim());
    return '';
  });
  if (/[^\s,;]/.test(rest))
    throw new InputError('has text outside its brackets, or a bracket left open. Write each row as [1 2 3].');
  return rows;
}

const DENOMINATORS = [3, 6, 12, 7, 9, 24, 36, 48];

/** Short text for a number: a decimal, or a fraction such as 5/12 where that is shorter. Only rounding noise is lost. */
export function numberText(value: number): string {
  const short = Number(value.toPrecision(9));
  if (Math.abs(short - value) <= 1e-14 * Math.abs(value)) return String(short);
  if (Math.abs(value) < 1e-14) return '0';
  for (const denominator of DENOMINATORS) {
    const numerator = Math.round(value * denominator);
    if (Math.abs(value * denominator - numerator) < 1e-12) {
      return numerator % denominator === 0 ? String(numerator / denominator) : `${numerator}/${denominator}`;
    }
  }
  return String(value);
}

export const rowText = (values: readonly number[]): string => values.map(numberText).join(' ');

export const matrixRows = (matrix: Matrix): string[] =>
  Array.from({ length: SIZE }, (_, row) => rowText(matrix.slice(row * SIZE, (row + 1) * SIZE)));

export const scoreRows = (score: Score): string[] =>
  Array.from({ length: score.count }, (_, i) => rowText(score.event(i)));

/** Most rows of most matrices are those of the identity, and are known without being read. */
export const IDENTITY_ROWS: readonly string[] = matrixRows(IDENTITY);
