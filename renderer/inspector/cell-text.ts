/** Changing single cells of rows, so that all others stay as they were typed. */
import { cellsOf } from '../../core/graph/cells.ts';
import { readNumber } from '../fields/number-text.ts';

/** Spaces part cells, so text with spaces goes in parentheses. */
export function asCell(text: string): string {
  const trimmed = text.trim();
  return cellsOf(`${trimmed} 0`)[0] === trimmed ? trimmed : `(${trimmed})`;
}

/** Why this text would break up its row. */
export function refuseCell(text: string): string | undefined {
  if (/[[\]]/.test(text)) return 'Use no square brackets here.';
  let depth = 0;
  for (const character of text) {
    depth += Number(character === '(') - Number(character === ')');
    if (depth < 0) break;
  }
  return depth === 0 ? undefined : 'The parentheses do not match.';
}

export function withCell(row: string, column: number, text: string): string {
  const cells = cellsOf(row);
  while (cells.length < column) cells.push('0');
  cells[column] = asCell(text);
  return cells.join(' ');
}

/** NaN for a formula, or for text that is no number. */
export const valueOfCell = (text: string): number => readNumber(text).value ?? Number.NaN;

export const isOn = (text: string | undefined): boolean => /^(true|yes|on|1)$/i.test(text?.trim() ?? '');
