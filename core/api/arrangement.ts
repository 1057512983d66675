/**
 * An arranger is a generator. It yields steps, and each step answers with a number. The same generator runs to its end
 * at once for a finite piece, and step by step against the clock in a performance. All times are the node's own seconds.
 */
import type { Context } from './context.ts';
import type { Matrix } from './matrix.ts';
import type { Properties } from './properties.ts';
import type { Score } from './score.ts';

/** Plays a child, all children together, or notes of the node's own. Answers with a number for this voice, good for 1,000 more placements. */
export interface Placement {
  time: number;
  /** The index of a child. With neither this nor `notes`, all children play. */
  child?: number;
  notes?: Score;
  matrix?: Matrix;
  /** Variables that properties beneath can read. */
  variables?: Readonly<Record<string, number>>;
  /** Random nodes beneath draw afresh for each different number. */
  variation?: number;
}

/** Waits for a voice to end. Answers with its length, measured alone: before the placement's matrix. */
export interface LengthOf {
  lengthOf: number;
}

/** Waits for the first of these voices to end. Answers with the time at which it does. */
export interface FirstEndOf {
  firstEndOf: readonly number[];
}

/** Ends a voice at a time: later notes are dropped and sounding ones shortened. Answers with that time. */
export interface Stop {
  stop: number;
  time: number;
}

/**
 * Waits for the next input, but no longer than until this time, which may be Infinity. Answers with the time it woke;
 * `stage.input()` tells what woke it. Only for nodes that declare `live`.
 */
export interface Listen {
  listenUntil: number;
}

export type Step = Placement | LengthOf | FirstEndOf | Stop | Listen;

/** Returns the node's length; by default, the latest end of its placements. */
// biome-ignore lint/suspicious/noConfusingVoidType: a generator with no return statement returns void
export type Arrangement = Generator<Step, number | void, number>;

/** Something that a performer did, or a value that a node sent. */
export interface Input {
  /** `key`, `keyup`, `note`, `noteoff`, `controller`, `pad`, `button`, `slider`, `osc`, `tempo`; from nodes, `node` or `message`. */
  source: string;
  /** Which one: the key, MIDI key number, controller number, control's name, OSC address or sender's name. */
  value: string | number;
  /** How much: a MIDI velocity or controller value, a slider's position, OSC arguments, a pad's x and y. */
  data?: readonly number[];
}

/** The performance that a live node takes part in. */
export interface Stage {
  /** What ended the last `listenUntil`; undefined if its time ran out. */
  input(): Input | undefined;
  /** Whether a voice has ended by this time. It does not wait. */
  isOver(voice: number, time: number): boolean;
  /** The first time at or after `time` that is a multiple of `beats` beats of the piece. */
  nextBeat(time: number, beats: number): number;
  /** Publishes a value under this node's name, for expressions and listening nodes. */
  publish(value: number): void;
  /** Sets a property of a named node for the rest of the performance; undefined gives it its own value back. */
  set(node: string, property: string, value: number | undefined): void;
  /** Wakes a named live node with an input whose source is `message`. */
  send(node: string, message: string, data?: readonly number[]): void;
}

export interface ArrangerContext<P extends Properties = Properties> extends Context<P> {
  readonly childCount: number;
  /** The length of a finite child, measured alone, before it is placed. */
  childLength(child: number): number;
  /** The notes of a finite voice, measured alone. */
  notesOf(voice: number): Score;
  readonly stage: Stage;
}
