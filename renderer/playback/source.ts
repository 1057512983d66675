/** Where the player's notes come from, and how another feature takes over Play for live pieces. */
import type { Score } from '../../core/api/score.ts';
import type { NodeId } from '../../core/graph/piece.ts';

/** What a source plays on. Times are seconds on the player's clock, which is 0 when Play is pressed and follows the audio device. */
export interface Stage {
  /** The time of what is being heard. */
  now(): number;
  /** The earliest time at which a note that is pushed now still sounds on time. A note for an earlier time sounds at once. */
  earliest(): number;
  /** Plays events, whose times are on the clock, with the piece's instruments. `voice` is any number of the source's choosing. */
  push(events: Score, voice?: number): void;
  /** Ends a voice's notes at a time, by default at once, and takes back those that would begin later. */
  cut(voice: number, time?: number): void;
}

export interface NoteSource {
  /** Called about 60 times a second, also in a hidden window. False once nothing is left to play; the last notes ring out. */
  advance(): boolean;
  /** The playhead, in seconds. */
  position(): number;
  /** Called once, when playing ends for any reason. */
  stop(): void;
}

/** `node` is set when one node is played on its own, and `from` is the cursor. */
export type Performer = (stage: Stage, start: { node?: NodeId; from: number }) => NoteSource;

let registered: Performer | undefined;

/** From now on, Play calls this whenever the rendering is `live`, and leaves edits and the loop to its source. */
export function registerPerformer(performer: Performer): void {
  registered = performer;
}

export const performer = (): Performer | undefined => registered;
