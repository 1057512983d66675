/** How a node type declares its properties, and the values that its functions then receive. */
import type { Matrix } from './matrix.ts';
import type { Score } from './score.ts';
import type { Dimension, Vector } from './space.ts';

interface Described {
  /** One line of help. */
  description: string;
  /** The inspector's label, where the name in words will not do. */
  label?: string;
  /** MML text that a node gets when it is added in the editor. Rows are lines of `[…]`. */
  initial?: string;
  /** Shown only under "More" in the inspector. */
  advanced?: boolean;
  /** Shown only while each of these other properties has one of the listed texts. */
  when?: Readonly<Record<string, readonly string[]>>;
}

/** The one property of a node that is saved as bare `[…]` rows instead of `name = value`. */
interface MayBeRows {
  rows?: boolean;
}

/** A number, or an expression that gives one. With no default it may be left unset. */
export interface NumberProperty extends Described {
  type: 'number';
  default?: number;
  /** `octave` makes the inspector show note names. */
  unit?: string;
  min?: number;
  max?: number;
  /** How far one notch of dragging moves it. */
  step?: number;
  integer?: boolean;
  /** The word `forever` is allowed, and gives Infinity. */
  forever?: boolean;
}

export interface BooleanProperty extends Described {
  type: 'boolean';
  default: boolean;
}

export type TokenKind = 'comment' | 'keyword' | 'setting' | 'variable' | 'note' | 'number' | 'operator';

export interface TextProperty extends Described {
  type: 'text';
  default: string;
  /**
   * - `code`: several lines, coloured by `syntax`.
   * - `rules`: lines of `word -> replacement`.
   * - `progression`: chord and scale names, or triples of duration, root and base-12 intervals.
   * - `pitchClasses`: semitones above a root, such as `0 2 4 7 9`.
   * - `node`: the name of another node.
   * - `input`: a key, note, controller or address, which can be learned by playing it.
   */
  editor?: 'multiline' | 'code' | 'rules' | 'progression' | 'pitchClasses' | 'node' | 'input';
  /** Regular expressions, tried in order. */
  syntax?: readonly { pattern: string; token: TokenKind }[];
  /** Values to offer; any other text is allowed too. */
  suggestions?: readonly string[];
}

export interface ChoiceProperty extends Described {
  type: 'choice';
  default: string;
  options: readonly string[];
}

/** One of the 11 dimensions, by name or by its index from 0. */
export interface DimensionProperty extends Described {
  type: 'dimension';
  default: Dimension;
}

/** Text that the node evaluates itself, through `context.compile`. */
export interface ExpressionProperty extends Described {
  type: 'expression';
  default: string;
  /** The names that the node supplies, for the inspector's help. */
  variables: readonly string[];
}

/** A file's name, relative to the piece. `context.file` gives its contents. */
export interface FileProperty extends Described {
  type: 'file';
  /** Lower case, with the dot. No other file is read, and dropping such a file on the editor makes this node. */
  extensions: readonly string[];
}

/** A number for each dimension. The inspector shows a node's vectors and flags as one table. */
export interface VectorProperty extends Described {
  type: 'vector';
  default: Vector;
}

/** A switch for each dimension. */
export interface FlagsProperty extends Described {
  type: 'flags';
  default: readonly boolean[];
}

/** Any count of numbers. As an `envelope` they are triples of share of the span, level and curvature. */
export interface NumbersProperty extends Described {
  type: 'numbers';
  default: readonly number[];
  unit?: string;
  editor?: 'envelope';
  /** For an envelope, the number property that holds the level that it starts from. */
  start?: string;
}

/** An 11×11 matrix; the identity when unset. */
export interface MatrixProperty extends Described, MayBeRows {
  type: 'matrix';
  /** As `offsets` only its last column counts, and the inspector shows just that. */
  editor?: 'offsets';
}

/** Any count of matrices, 11 rows each. */
export interface MatricesProperty extends Described, MayBeRows {
  type: 'matrices';
}

/** Events, a row each. The piano roll edits them. */
export interface NotesProperty extends Described, MayBeRows {
  type: 'notes';
  /** The most events that it may hold. */
  max?: number;
}

/** Rows of numbers. As `segments` a row is a length, the value at its start and the value at its end, and is drawn. */
export interface TableProperty extends Described, MayBeRows {
  type: 'table';
  /** Headings, which also fix the width of a row. With none, rows may have any width. */
  columns?: readonly string[];
  editor?: 'segments';
}

/** Named numbers: `shift = 7; speed = 1/2`. */
export interface BindingsProperty extends Described {
  type: 'bindings';
}

export type Property =
  | NumberProperty
  | BooleanProperty
  | TextProperty
  | ChoiceProperty
  | DimensionProperty
  | ExpressionProperty
  | FileProperty
  | VectorProperty
  | FlagsProperty
  | NumbersProperty
  | MatrixProperty
  | MatricesProperty
  | NotesProperty
  | TableProperty
  | BindingsProperty;

export type Properties = Readonly<Record<string, Property>>;

interface ValueOfType {
  boolean: boolean;
  text: string;
  dimension: Dimension;
  expression: string;
  file: string;
  vector: Vector;
  flags: readonly boolean[];
  numbers: readonly number[];
  matrix: Matrix;
  matrices: readonly Matrix[];
  notes: Score;
  table: readonly (readonly number[])[];
  bindings: Readonly<Record<string, number>>;
}

export type Value<P extends Property> = P extends NumberProperty
  ? P extends { default: number }
    ? number
    : number | undefined
  : P extends ChoiceProperty
    ? P['options'][number]
    : ValueOfType[Exclude<P['type'], 'number' | 'choice'>];

export type Values<P extends Properties = Properties> = { readonly [Name in keyof P]: Value<P[Name]> };
