/** Rendering the open piece. The host's worker keeps a copy of it, which the editor updates. */
import type { ActionResult } from '../api/node.ts';
import type { Column } from '../api/score.ts';
import type { Change } from '../graph/change.ts';
import type { Declaration } from '../graph/declarations.ts';
import type { NodeId, Piece } from '../graph/piece.ts';
import type { ScoreData } from '../score/table.ts';
import type { NodeReport, Rendering } from '../traverse/results.ts';

export type RenderingData = Omit<Rendering, 'score'> & { score: ScoreData };

/** Most edits change one dimension, so a column that is as it was in the window's last update is sent as null. */
export type RenderingUpdate = Omit<Rendering, 'score'> & { score: { count: number; columns: (Column | null)[] } };

export interface RenderCalls {
  declarations(): Declaration[];
  /** `path` is the piece's file, which the files that it names are relative to. */
  setPiece(piece: Piece, path: string | undefined): void;
  changePiece(change: Change): void;
  /** The whole piece, traced. Null if a later edit superseded it. */
  render(): RenderingUpdate | null;
  /** One node on its own, as it is when the edits have paused. */
  renderNode(node: NodeId): RenderingData;
  /** Reports on those of these nodes whose stamp is no longer the one given. */
  describe(stamps: Record<NodeId, string>): Record<NodeId, NodeReport>;
  /** Null if it was cancelled. */
  runAction(node: NodeId, action: string): ActionResult | null;
  cancelAction(): void;
}

export interface RenderEvents {
  /** A slow render has reached this node. */
  renderProgress: NodeId;
  /** From 0 to 1. */
  actionProgress: number;
  /** The node types changed, or a file that the piece names: ask for the declarations and render again. */
  stale: null;
}
