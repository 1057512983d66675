/** From a property's text to its typed value. */
import { IDENTITY } from '../api/matrix.ts';
import type { NumberProperty, Property, Value } from '../api/properties.ts';
import { DIMENSIONS, SIZE } from '../api/space.ts';
import { evaluate } from '../expression/expression.ts';
import { quoted, suggestion } from '../expression/nearest.ts';
import { ScoreTable } from '../score/table.ts';
import { cellsOf, IDENTITY_ROWS, numberText, rowsOf, rowText, splitOutside } from './cells.ts';
import type { Element } from './piece.ts';
import { InputError } from './problem.ts';

/** A value's text, or its bare rows. */
export type Written = string | readonly string[] | undefined;

export type NumberReader = (text: string) => number;

export function textOf(element: Element, name: string, spec: Property): Written {
  if ('rows' in spec && spec.rows && element.rows.length > 0) return element.rows;
  return Object.hasOwn(element.properties, name) ? element.properties[name] : undefined;
}

/** The text that means the same as leaving the property out. */
export function defaultText(spec: Property): string {
  switch (spec.type) {
    case 'number':
      return spec.default === undefined ? '' : spec.default === Infinity ? 'forever' : numberText(spec.default);
    case 'vector':
    case 'numbers':
      return `[${rowText(spec.default)}]`;
    case 'flags':
      return `[${spec.default.join(' ')}]`;
    case 'matrix':
      return IDENTITY_ROWS.map((row) => `[${row}]`).join('\n');
    default:
      return 'default' in spec ? String(spec.default) : '';
  }
}

export function booleanOf(text: string): boolean {
  if (/^(true|yes|on|1)$/i.test(text)) return true;
  if (/^(false|no|off|0)$/i.test(text)) return false;
  throw new InputError(`${quoted(text)} must be true or false.`);
}

function numberOf(spec: NumberProperty, text: string, number: NumberReader): number {
  if (spec.forever && /^forever$/i.test(text)) return Infinity;
  let value = number(text);
  const shown = String(value) === text ? text : `${quoted(text)}, which is ${value},`;
  if (spec.integer) {
    if (Math.abs(value - Math.round(value)) > 1e-9) throw new InputError(`${shown} must be a whole number.`);
    value = Math.round(value);
  }
  if (spec.min !== undefined && value < spec.min) throw new InputError(`${shown} must be at least ${spec.min}.`);
  if (spec.max !== undefined && value > spec.max) throw new InputError(`${shown} must be at most ${spec.max}.`);
  return value;
}

function oneOf<T extends string>(options: readonly T[], text: string): T {
  const found =
    options.find((option) => option === text) ?? options.find((option) => option.toLowerCase() === text.toLowerCase());
  if (found !== undefined) return found;
  throw new InputError(`${quoted(text)} must be one of ${options.join(', ')}.${suggestion(text, options)}`);
}

function checkWidth<T>(cells: T[], columns: readonly string[] | undefined): T[] {
  if (!columns || cells.length === columns.length) return cells;
  throw new InputError(`a row has ${cells.length} values and needs ${columns.length}: ${columns.join(' ')}.`);
}

/** The numbers of a row. An error says which row. */
function numbersOf(text: string, row: number, columns: readonly string[] | undefined, number: NumberReader): number[] {
  try {
    return checkWidth(cellsOf(text), columns).map((cell) => (cell === '0' ? 0 : cell === '1' ? 1 : number(cell)));
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.message, { row }) : error;
  }
}

function matricesOf(rows: readonly string[], number: NumberReader): number[][] {
  const matrices: number[][] = [];
  rows.forEach((text, row) => {
    if (row % SIZE === 0) matrices.push(IDENTITY.slice());
    if (text === IDENTITY_ROWS[row % SIZE]) return;
    const matrix = matrices[matrices.length - 1];
    const values = numbersOf(text, row, DIMENSIONS, number);
    for (let column = 0; column < SIZE; column++) matrix[(row % SIZE) * SIZE + column] = values[column];
  });
  if (rows.length % SIZE === 0) return matrices;
  throw new InputError(`has ${rows.length} rows, and a matrix needs ${SIZE}: one for each dimension.`, {
    row: rows.length - 1,
  });
}

/** The pairs of a text such as `shift = 7; speed = 1/2`. A name alone has the value 0. */
export function bindingsOf(text: string): [name: string, value: string][] {
  return splitOutside(
    text.replace(/,(?=\s*[\p{L}_][\p{L}\d_]*\s*(=(?!=)|,|$))/gu, (comma, _, at: number) => {
      const before = text.slice(0, at);
      return before.split('(').length === before.split(')').length ? ';' : comma;
    }),
    /[;\n]/,
  )
    .filter((part) => part.trim() !== '')
    .map((part) => {
      const match = /^([\p{L}_][\p{L}\d_]*)\s*(?:=\s*(.+))?$/su.exec(part.trim());
      if (!match) throw new InputError(`${quoted(part.trim())} must be a name, "=" and a number, as in shift = 7.`);
      return [match[1], match[2] ?? '0'];
    });
}

function typedValue(spec: Property, written: Written, number: NumberReader): Value<Property> {
  if (spec.type === 'text') return typeof written === 'string' ? written : spec.default;
  const text = typeof written === 'string' ? written.trim() : '';
  const rows = (): readonly string[] => (typeof written === 'object' ? written : rowsOf(text));
  const cells = (): string[] => rows().flatMap(cellsOf);
  switch (spec.type) {
    case 'number':
      return text ? numberOf(spec, text, number) : spec.default;
    case 'boolean':
      return text ? booleanOf(text) : spec.default;
    case 'choice':
      return text ? oneOf(spec.options, text) : spec.default;
    case 'dimension':
      return text
        ? ((/^\d+(\.0+)?$/.test(text) ? DIMENSIONS[Number(text)] : undefined) ?? oneOf(DIMENSIONS, text))
        : spec.default;
    case 'expression':
      return written === undefined ? spec.default : text;
    case 'file':
      return text;
    case 'vector':
      return text ? checkWidth(cells(), DIMENSIONS).map((cell) => number(cell)) : spec.default;
    case 'flags':
      return text ? checkWidth(cells(), DIMENSIONS).map(booleanOf) : spec.default;
    case 'numbers':
      return text ? cells().map((cell) => number(cell)) : spec.default;
    case 'matrix': {
      const matrices = matricesOf(rows(), number);
      if (matrices.length > 1)
        throw new InputError(`has ${rows().length} rows, and a matrix needs just ${SIZE}.`, { row: SIZE });
      return matrices[0] ?? IDENTITY;
    }
    case 'matrices':
      return matricesOf(rows(), number);
    case 'notes': {
      const all = rows();
      if (all.length > (spec.max ?? Infinity))
        throw new InputError(`has ${all.length} rows and may have ${spec.max}.`, { row: spec.max });
      const score = new ScoreTable(0, all.length);
      for (let row = 0; row < all.length; row++) score.add(numbersOf(all[row], row, DIMENSIONS, number));
      return score;
    }
    case 'table':
      return rows().map((text, row) => numbersOf(text, row, spec.columns, number));
    case 'bindings':
      return Object.fromEntries(bindingsOf(text).map(([name, value]) => [name, number(value)]));
  }
}

/** `number` gives the value of each number or expression in the text. An error names the property. */
export function readValue<P extends Property>(name: string, spec: P, written: Written, number: NumberReader): Value<P> {
  try {
    return typedValue(spec, written, number) as Value<P>;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`${name}: ${error.message}`, { ...error.place, property: name });
  }
}

/** The value of a property that reads no variable and draws no random number. */
export const constantValue = <P extends Property>(name: string, spec: P, written: Written): Value<P> =>
  readValue(name, spec, written, evaluate);
