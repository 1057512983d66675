/** What the text in a number field means, and what dragging makes of it. */
import type { NumberProperty } from '../../core/api/properties.ts';
import { keyOfOctave } from '../../core/api/space.ts';
import { evaluateConstant, parseExpression, plainNumber } from '../../core/expression/expression.ts';
import { CONSTANTS } from '../../core/expression/functions.ts';
import { numberText } from '../../core/graph/cells.ts';
import { messageOf } from '../../core/graph/problem.ts';
import { nameOfOctave, octaveOfName } from '../../core/theory/pitch.ts';

export type NumberSpec = Omit<NumberProperty, 'type' | 'description'>;

export const FOREVER = 'forever';

/** With neither a value nor an error, it is a formula: only a render can tell its value. */
export interface Reading {
  value?: number;
  error?: string;
}

function isFormula(text: string): boolean {
  const { names, random } = parseExpression(text);
  return random || names.some((name) => !isBuiltIn(name));
}

/** Note names and constants such as pi. */
export const isBuiltIn = (name: string): boolean =>
  CONSTANTS.has(name) || (/^[A-G]/.test(name) && octaveOfName(name) !== undefined);

function evaluate(text: string): Reading {
  try {
    return plainNumber(text) === undefined && isFormula(text) ? {} : { value: evaluateConstant(text) };
  } catch (error) {
    return { error: messageOf(error) };
  }
}

export function readNumber(text: string, { min, max, integer, forever }: NumberSpec = {}): Reading {
  if (forever && text.trim().toLowerCase() === FOREVER) return { value: Infinity };
  const { value, error } = evaluate(text.trim());
  if (value === undefined) return { error };
  if (min !== undefined && value < min) return { value, error: `Use ${shortNumber(min)} or more.` };
  if (max !== undefined && value > max) return { value, error: `Use ${shortNumber(max)} or less.` };
  if (integer && Math.abs(value - Math.round(value)) > 1e-9) return { value, error: 'Use a whole number.' };
  return { value };
}

/** For reading, not for saving. */
export const shortNumber = (value: number): string =>
  String(Number(Math.abs(value) < 1000 ? value.toPrecision(4) : value.toFixed(0)));

/** From C0 to B9. Anything else in octaves is more likely an interval. */
const hasName = (octave: number): boolean => octave >= 4 && octave < 14;

/** A pitch as its note name if it has one exactly, else as a number. */
export function pitchText(octave: number): string {
  const key = keyOfOctave(octave);
  return hasName(octave) && Math.abs(key - Math.round(key)) < 1e-6 ? nameOfOctave(octave) : numberText(octave);
}

export const textOfNumber = (value: number, { unit }: NumberSpec = {}): string =>
  value === Infinity ? FOREVER : unit === 'octave' ? pitchText(value) : numberText(value);

/** What stands after the text: its unit, with its value if that is not plain to see. */
export function suffixOf(text: string, value: number | undefined, { unit = '' }: NumberSpec): string {
  if (value === undefined) return unit;
  if (value === Infinity) return '';
  if (unit === 'octave' && hasName(value))
    return octaveOfName(text) === undefined ? nameOfOctave(value) : shortNumber(value);
  return Number.isNaN(Number(text)) ? `= ${shortNumber(value)} ${unit}`.trim() : unit;
}

function stepOf({ step, integer, unit, min, max }: NumberSpec): number {
  if (step) return step;
  if (integer) return 1;
  if (unit === 'octave') return 1 / 12;
  if (min !== undefined && max !== undefined && max > min)
    return Math.min(1, 10 ** Math.floor(Math.log10(max - min) - 1.5));
  return unit === 'dB' || unit === 'bpm' ? 1 : 0.1;
}

/** The text some notches away from a value: on the grid of steps, or of tenths of a step if `fine`, and in range. */
export function stepped(from: number, notches: number, spec: NumberSpec, fine = false): string {
  const step = spec.integer ? Math.max(1, Math.round(stepOf(spec) / (fine ? 10 : 1))) : stepOf(spec) / (fine ? 10 : 1);
  const start = notches > 0 ? Math.floor(from / step + 1e-6) : Math.ceil(from / step - 1e-6);
  const value = notches === 0 ? from : Number(((start + notches) * step).toPrecision(15));
  return textOfNumber(Math.min(spec.max ?? Infinity, Math.max(spec.min ?? -Infinity, value)), spec);
}
