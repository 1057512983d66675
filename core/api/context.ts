/** Everything that a node's functions can reach. A built node module imports nothing, so this is all it has. */
import type { Properties, Values } from './properties.ts';
import type { Score } from './score.ts';

/** A seeded stream of random numbers. */
export interface Random {
  /** Uniform in [0, 1). */
  next(): number;
  /** A whole number in [0, below). */
  integer(below: number): number;
  /** Normal, with mean 0 and deviation 1. */
  normal(): number;
}

/** The part of a node that a message is about. */
export interface Place {
  property?: string;
  /** A row of that property, from 0. */
  row?: number;
  /** A character of that property's text, from 0. */
  offset?: number;
}

/** Notes, and when whatever follows them starts. */
export interface Passage {
  notes: Score;
  /** Seconds. For a source it defaults to the latest end; for a processor, see `process`. */
  length?: number;
}

export interface Context<P extends Properties = Properties> {
  readonly properties: Values<P>;

  /** A new score of `count` default notes. With none, `add` fills it. */
  score(count?: number): Score;
  /** Refuses at once if this many events, or this many placements, would pass the limits of a render. */
  expect(work: { events?: number; placements?: number }): void;

  /** Draws from the piece's seed, the node's own and the pass of a Repeat that varies. Declare `random` to use it. */
  readonly random: Random;
  /** A stream that depends on the two seeds and `key` alone, so it is the same in every pass. */
  randomFor(key: number): Random;

  /**
   * Turns the text of an `expression` property into a function of `variables`, whose values it takes in that order.
   * The expression can also read the variables in scope and call `random()`. A condition gives 1 or 0.
   */
  compile(property: keyof P & string, variables: readonly string[]): (values: ArrayLike<number>) => number;
  /** A variable in scope, such as a Repeat's `pass`. Declare it in `reads` or `references`. */
  variable(name: string): number | undefined;
  /** What a named node gives on its own. Declare it in `references`. */
  reference(name: string): Required<Passage>;
  /** The contents of the file that a `file` property names; undefined if there is no such file. */
  file(property: keyof P & string): Uint8Array | undefined;

  warn(message: string, place?: Place): void;
  /** Stops this node with an error. Say what is wrong and what to do; the node's name and line are added. */
  fail(message: string, place?: Place): never;
}

export interface ProcessorContext<P extends Properties = Properties> extends Context<P> {
  /** The length of the children together, in seconds, measured alone. */
  childrenLength(): number;
}
