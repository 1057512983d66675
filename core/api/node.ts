/** A node type is one declaration. The palette, inspector, MML form, validation and reference all come from it. */
import type { Arrangement, ArrangerContext } from './arrangement.ts';
import type { Context, Passage, ProcessorContext } from './context.ts';
import type { Matrix } from './matrix.ts';
import type { Properties, Values } from './properties.ts';
import type { Score } from './score.ts';

/** The version of the node API. It rises when a plugin could need something that an older Tacet lacks. */
export const API_VERSION = 1;

export interface ActionResult {
  /** New MML text for properties of the node, applied as one undoable edit. */
  properties?: Readonly<Record<string, string>>;
  message?: string;
}

/** A button in the inspector. */
export interface Action<P extends Properties = Properties> {
  label: string;
  description: string;
  /** Yields its progress, from 0 to 1, every few milliseconds; it can be cancelled there. Each run draws afresh. */
  run(context: Context<P>): Generator<number, ActionResult, undefined>;
}

/** The part of a declaration that is plain data. */
export interface Declared<P extends Properties = Properties> {
  /** The MML tag: a capital letter, then letters and digits. */
  type: string;
  /** The palette's heading. Built in: Notes, Structure, Transform, Generate, Time, Pitch, Live. */
  category: string;
  /** One line. */
  description: string;
  /** Further paragraphs for the help and the reference. */
  help?: string;
  properties: P;
  /** A whole piece in MML that shows the node at work. */
  example: string;
  /** The node uses `context.random`, so it has a seed and can be rerolled. */
  random?: boolean;
  /** The variables that it reads with `context.variable`. */
  reads?: readonly string[];
  /** The order of its children matters, so the canvas numbers their wires. */
  ordered?: boolean;
  /** It is only a remark: the canvas shows this text property, and no sockets. */
  remark?: string;

  api?: number;
  version?: string;
  author?: string;
}

interface Behaviour<P extends Properties> extends Declared<P> {
  /** What it does with these properties, in a few musical words: "up a 4th, twice as fast". */
  summary?(properties: Values<P>): string;
  /** The names of the nodes that it reads with `context.reference`. */
  references?(properties: Values<P>): readonly string[];
  actions?: Readonly<Record<string, Action<P>>>;
}

interface Timing<P extends Properties> {
  /** It must run against the clock: it repeats for ever, listens or sends. */
  live?(properties: Values<P>): boolean;
  /** It never ends by itself, given which children never do. By default, if any child never does. */
  endless?(properties: Values<P>, children: readonly boolean[]): boolean;
  /** The names of the nodes that it listens to or sends to, which the canvas draws as connections. */
  connections?(properties: Values<P>): readonly { node: string; direction: 'from' | 'to'; label: string }[];
}

/** Makes notes. It has no children. */
export interface Source<P extends Properties = Properties> extends Behaviour<P>, Timing<P> {
  kind: 'source';
  generate(context: Context<P>): Score | Passage;
  /** Takes the place of `generate` while `live` holds, and yields placements of `notes`. */
  arrange?(context: ArrangerContext<P>): Arrangement;
}

/** Plays its children together under a matrix. */
export interface Transform<P extends Properties = Properties> extends Behaviour<P> {
  kind: 'transform';
  matrix(context: Context<P>): Matrix;
}

/** Makes a score from the score of its children. */
export interface Processor<P extends Properties = Properties> extends Behaviour<P> {
  kind: 'processor';
  /** The default of its `absolute` property: it sees notes after the Transforms above it, which so cannot undo it. */
  absolute?: boolean;
  /** With these properties it makes notes of its own, and a Transform above applies to them whatever `absolute` says. */
  generates?(properties: Values<P>): boolean;
  /**
   * It is given control events too, so that they follow their notes in time and instrument. It must then keep the count
   * and order of events; their data is put back afterwards. Otherwise control events pass it by.
   */
  controls?: boolean;
  /** With these properties it treats each note on its own, so it can run batch by batch over an endless child. */
  noteByNote?(properties: Values<P>): boolean;
  /** For a node that bends time: where a moment of its children falls. It must never run backwards. */
  warp?(time: number, context: Context<P>): number;
  /**
   * `notes` is in traversal order and is the node's own to change and return. Unless a length is returned, it is the
   * warped length of the children; with no `warp`, their length if no time or duration changed, else the latest end.
   */
  process(notes: Score, context: ProcessorContext<P>): Score | Passage;
}

/** Decides when, and under what matrix, each child plays. */
export interface Arranger<P extends Properties = Properties> extends Behaviour<P>, Timing<P> {
  kind: 'arranger';
  arrange(context: ArrangerContext<P>): Arrangement;
}

export type NodeType<P extends Properties = Properties> = Source<P> | Transform<P> | Processor<P> | Arranger<P>;

export type NodeKind = NodeType['kind'];

/** Gives a declaration its types: `context.properties` follows from `properties`. A module exports it as default. */
export const defineNode = <const P extends Properties>(type: NodeType<P>): NodeType => type as unknown as NodeType;
