/** Musical controls over a matrix's cells as they were typed, formulas included. */
import { IDENTITY, type Matrix } from '../../../core/api/matrix.ts';
import { evaluate } from '../../../core/expression/expression.ts';
import { numberText } from '../../../core/graph/cells.ts';
import { controlCells, type MusicalControl, type Pivots, readControl } from '../../../core/theory/musical-matrix.ts';
import { octaveOfName } from '../../../core/theory/pitch.ts';
import { isBuiltIn, pitchText } from '../../fields/number-text.ts';
import { asCell, valueOfCell } from '../cell-text.ts';

/** New text for some of the 121 cells, by index. */
export type CellChanges = ReadonlyMap<number, string>;

/** Stands for the control's text in a template. No expression holds it. */
const HOLE = '\0';

const PLAIN_NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)$/;

/** Any value will do that is positive, and that no control treats specially. */
const PROBE = 1.375;

const NUMBERS: readonly MusicalControl[] = [
  'transpose',
  'axis',
  'glissando',
  'delay',
  'speed',
  'legato',
  'loudness',
  'dynamics',
  'instrument',
  'pan',
];

/** The value of a text when every variable is the probe; NaN if it has none. */
function probed(text: string): number {
  try {
    return evaluate(
      text,
      (name) => (isBuiltIn(name) ? undefined : PROBE),
      () => 0.75,
    );
  } catch {
    return Number.NaN;
  }
}

/** Each cell is a + b × the value, or a + b ÷ the value for speed. This gives it as text with a hole for the value. */
function templatesOf(matrix: Matrix, control: MusicalControl, pivots: Pivots): Map<number, string> {
  const inverse = control === 'speed';
  const atZero = controlCells(matrix, control, inverse ? Infinity : 0, pivots);
  const templates = new Map<number, string>();
  for (const [index, atOne] of controlCells(matrix, control, 1, pivots)) {
    const a = atZero.get(index) ?? 0;
    const b = atOne - a;
    if (Math.abs(b) < 1e-12) continue;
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

const isFormula = (text: string): boolean => Number.isNaN(valueOfCell(text));

/**
 * Formulas are given a trial value, so that the controls can be read and set as numbers. A control that holds a
 * formula is then written into its cells again.
 */
export class TypedMatrix {
  private readonly matrix: Matrix;
  /** The controls whose first cell shows the expression that was typed into them. */
  private readonly typed = new Map<MusicalControl, string>();
  /** Cells with a formula that no control accounts for. */
  private readonly foreign: Set<number>;

  constructor(
    private readonly cells: readonly string[],
    private readonly pivots: Pivots,
  ) {
    this.matrix = cells.map(probed).map((value, i) => (Number.isNaN(value) ? IDENTITY[i] : value));
    this.foreign = new Set(cells.flatMap((cell, index) => (isFormula(cell) ? [index] : [])));
    for (const control of NUMBERS) {
      if (control === 'axis' && !this.isOn('invert')) continue;
      const templates = templatesOf(this.matrix, control, pivots);
      const [[index, template] = [0, '']] = templates;
      const text = template && unwrapped(cells[index], template);
      if (!text || PLAIN_NUMBER.test(text)) continue;
      if (!(Math.abs(probed(text) - readControl(this.matrix, control, pivots)) < 1e-9)) continue;
      this.typed.set(control, text);
      for (const [cell, other] of templates) if (unwrapped(cells[cell], other) === text) this.foreign.delete(cell);
    }
  }

  isOn(control: MusicalControl): boolean {
    return readControl(this.matrix, control) === 1;
  }

  /** Setting it would overwrite a formula that was typed into the grid. */
  isLocked(control: MusicalControl): boolean {
    return [...controlCells(this.matrix, control, 1, this.pivots).keys()].some((index) => this.foreign.has(index));
  }

  /** Undefined if only the grid can show it. */
  text(control: MusicalControl): string | undefined {
    const value = readControl(this.matrix, control, this.pivots);
    if (this.isLocked(control) || !Number.isFinite(value)) return undefined;
    if (this.typed.has(control)) return this.typed.get(control);
    if (isFormula(this.typed.get(twinOf(control)) ?? '0')) return undefined;
    return control === 'axis' ? pitchText(value) : numberText(value);
  }

  /** The cells to change, or why it cannot be done. A number is worked in; an expression goes in as it was typed. */
  changes(control: MusicalControl, text: string): CellChanges | string {
    const { matrix, pivots } = this;
    const value = probed(text);
    if (Number.isNaN(value)) return 'This gives no number.';
    const numbers = controlCells(matrix, control, value, pivots);
    const after = matrix.map((entry, index) => numbers.get(index) ?? entry);
    const changes = new Map<number, string>();
    for (const [index, entry] of numbers)
      if (!(Math.abs(entry - valueOfCell(this.cells[index])) < 1e-13)) changes.set(index, numberText(entry));
    const formulas = [...this.typed].filter(
      ([other, typed]) => other !== control && other !== twinOf(control) && isFormula(typed),
    );
    const isExpression = !PLAIN_NUMBER.test(text) && octaveOfName(text) === undefined;
    const written = new Set<number>();
    for (const [other, typed] of isExpression ? [...formulas, [control, text] as const] : formulas) {
      for (const [index, template] of templatesOf(after, other, pivots)) {
        if (written.has(index) && !isFormula(typed)) continue;
        if (written.has(index)) return 'Another formula acts on the same cell. Combine the two in the grid.';
        written.add(index);
        changes.set(
          index,
          template === HOLE ? asCell(typed) : template.split(HOLE).join(isAtom(typed) ? typed : `(${typed})`),
        );
      }
    }
    return changes;
  }
}

/** Under inversion, transposing and moving the axis are the same thing. */
const twinOf = (control: MusicalControl): MusicalControl =>
  control === 'axis' ? 'transpose' : control === 'transpose' ? 'axis' : control;
