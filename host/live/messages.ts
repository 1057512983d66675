/** What passes between the host and its performance worker. Each request gets one answer, in order. */
import type { PerformanceNews, PerformanceStep } from '../../core/bridge/live.ts';
import type { NodeId, Piece } from '../../core/graph/piece.ts';

export interface Opening {
  piece: Piece;
  /** The piece's file. */
  path: string | undefined;
  node: NodeId | undefined;
}

/** With `opening`, the step is the first of a new performance. */
export interface Request {
  opening?: Opening;
  step: PerformanceStep;
}

export type Answer = { news: PerformanceNews } | { error: string };
