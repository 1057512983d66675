/** What the traverser tells its callers. All of it but the score itself is plain data. */
import type { NodeId } from '../graph/piece.ts';
import type { Problem } from '../graph/problem.ts';
import type { TimedInput } from '../live/take.ts';
import type { OriginTree } from '../score/origins.ts';
import type { ScoreTable } from '../score/table.ts';

export interface RenderOptions {
  /** Takes the place of the piece's seed. */
  seed?: number;
  /** Keeps only the events that start before this time. */
  until?: number;
  /** Where to stop an endless piece if there is no `until`. With neither, an endless piece is an error. */
  preview?: number;
  /** The inputs of a performance. */
  take?: readonly TimedInput[];
  /** Renders this node on its own instead of the root. */
  node?: NodeId;
  /** Leaves the events in traversal order, for a caller that only counts and measures them. */
  unordered?: boolean;
  /** Records which node made each event. */
  trace?: boolean;
  /** Called now and then with the node being worked on. */
  onProgress?(node: NodeId): void;
}

export interface Rendering {
  /** In time order. A node that failed is silent, and has an error among the problems. */
  score: ScoreTable;
  /** Seconds. */
  length: number;
  /** For a finite node rendered on its own: when whatever follows it starts, which may be before its notes end. */
  ownLength?: number;
  problems: Problem[];
  /** The piece repeats for ever or listens, so it is played as a performance and not from this score. */
  live: boolean;
  endless: boolean;
  origins?: OriginTree;
}

/** What the editor shows on a node. */
export interface NodeReport {
  /** Equal for as long as the report would be. */
  stamp: string;
  summary: string;
  /** Events that it makes on its own; for a live node, in its first seconds. */
  count: number;
  length: number;
  live: boolean;
  endless: boolean;
  /** A sample of its notes, as fours: start, width and height, each from 0 to 1, and instrument number. */
  thumbnail: Float32Array;
  /** Its own problems, also when it is not wired in. */
  problems: Problem[];
  /** Nodes that it reads, listens to or sends to by name. */
  connections: { node: NodeId; direction: 'from' | 'to'; label: string }[];
}

/** The files that a piece names. */
export interface FileSource {
  /** Changes whenever the contents may have. */
  stamp(name: string): string;
  /** Undefined if there is no such file. */
  read(name: string): Uint8Array | undefined;
}
