/** What passes between the host and its render worker. */
import type { Change } from '../../core/graph/change.ts';
import type { NodeId, Piece } from '../../core/graph/piece.ts';

export interface WorkerSetup {
  plugins: string;
  /** Its one number is 1 while the running job is given up. It is shared because a busy worker reads no messages. */
  cancelled: Int32Array;
}

export interface JobMessage {
  job: string;
  values: unknown[];
  /** Brings the worker's copy of the piece up to date first. */
  update: { piece: Piece; path: string | undefined } | { change: Change } | undefined;
}

export type WorkerMessage =
  | { kind: 'ready' | 'cancelled' | 'stale' }
  | { kind: 'progress'; reached: NodeId | number }
  | { kind: 'result'; result: unknown }
  | { kind: 'error'; message: string };
