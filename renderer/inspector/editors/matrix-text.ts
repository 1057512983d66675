/** Musical controls over a matrix's cells as they were typed, formulas included. */
import { IDENTITY, type Matrix } from '../../../core/api/matrix.ts';
import { numberText } from '../../../core/graph/cells.ts';
import { controlCells, type MusicalControl, type Pivots, readControl } from '../../../core/theory/musical-matrix.ts';
import { octaveOfName } from '../../../core/theory/pitch.ts';
import { pitchText } from '../../fields/number-text.ts';
import { asCell, valueOfCell } from '../cell-text.ts';

/** New text for some of the 121 cells, by index. */
export type CellChanges = ReadonlyMap<number, string>;

/** Stands for the control's text in a template. No expression holds it. */
const HOLE = '\0';

const PLAIN_NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)$/;

/** A formula counts as the identity's entry here, so that the controls that do not touch it still work. */
const constantsOf = (values: Matrix): Matrix => values.map((value, i) => (Number.isNaN(value) ? IDENTITY[i] : value));

/** Each cell is a + b × the value, or a + b ÷ the value for speed. This gives it as text with a hole for the value. */
function templatesOf(matrix: Matrix, control: MusicalControl, pivots: Pivots): Map<number, string> {
  const inverse = control === 'speed';
  const atZero = controlCells(matrix, control, inverse ? Infinity : 0, pivots);
  const templates = new Map<number, string>();
  for (const [index, atOne] of controlCells(matrix, control, 1, pivots)) {
    const a = atZero.get(index) ?? 0;
    const b = Number((atOne - a).toPrecision(13));
    if (b === 0) continue;
    const twelfth = Math.abs(b - 1 / 12) < 1e-12;
    const term = inverse
      ? `${numberText(b)}/${HOLE}`
      : b === 1
        ? HOLE
        : twelfth
          ? `${HOLE}/12`
          : `${numberText(b)}*${HOLE}`;
    templates.set(index, a === 0 ? term : `${term}${a > 0 ? '+' : ''}${numberText(a)}`);
  }
  return templates;
}

function isEnclosed(text: string): boolean {
  let depth = 0;
  const closesAt = [...text].findIndex((character) => {
    depth += Number(character === '(') - Number(character === ')');
    return depth === 0;
  });
  return text.startsWith('(') && closesAt === [...text].length - 1;
}

const isAtom = (text: string): boolean => /^[\p{L}\d_#.]+$/u.test(text) || isEnclosed(text);

/** The text that `cell` holds in the template's hole. */
function unwrapped(cell: string, template: string): string | undefined {
  const [before, after] = template.split(HOLE);
  if (!cell.startsWith(before) || !cell.endsWith(after)) return undefined;
  const inner = cell.slice(before.length, cell.length - after.length);
  if (template !== HOLE && !isAtom(inner)) return undefined;
  return isEnclosed(inner) ? inner.slice(1, -1) : inner;
}

/** What a control shows; undefined if it depends on a formula that it did not write. */
export function controlText(
  cells: readonly string[],
  values: Matrix,
  control: MusicalControl,
  pivots: Pivots,
): string | undefined {
  const matrix = constantsOf(values);
  const value = readControl(matrix, control, pivots);
  const [[index, template] = [0, '']] = templatesOf(matrix, control, pivots);
  const typed = template ? unwrapped(cells[index], template) : undefined;
  const isFormula = Number.isNaN(values[index]);
  if (typed && !PLAIN_NUMBER.test(typed) && (isFormula || Math.abs(valueOfCell(typed) - value) < 1e-9)) return typed;
  if (isFormula || !Number.isFinite(value)) return undefined;
  return control === 'axis' ? pitchText(value) : numberText(value);
}

/** Whether setting this control would overwrite a formula, or needs one's value. */
export const touchesFormula = (values: Matrix, control: MusicalControl, pivots: Pivots): boolean =>
  [...controlCells(constantsOf(values), control, 1, pivots).keys()].some((index) => Number.isNaN(values[index]));

/** A number is worked into the cells. An expression goes in as it was typed. Cells that keep their value keep their text. */
export function changesFor(values: Matrix, control: MusicalControl, text: string, pivots: Pivots): CellChanges {
  const matrix = constantsOf(values);
  if (PLAIN_NUMBER.test(text) || octaveOfName(text) !== undefined) {
    const changed = [...controlCells(matrix, control, valueOfCell(text), pivots)].filter(
      ([index, value]) => !(Math.abs(value - values[index]) < 1e-13),
    );
    return new Map(changed.map(([index, value]) => [index, numberText(value)]));
  }
  const atom = isAtom(text) ? text : `(${text})`;
  const templates = [...templatesOf(matrix, control, pivots)];
  return new Map(
    templates.map(([i, template]) => [i, template === HOLE ? asCell(text) : template.split(HOLE).join(atom)]),
  );
}

export const isSwitchedOn = (values: Matrix, control: MusicalControl): boolean =>
  readControl(constantsOf(values), control) === 1;
