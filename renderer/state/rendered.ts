/** What the host has made of the open piece. */
import { create } from 'zustand';
import { type Declaration, PIECE_DECLARATION } from '../../core/graph/declarations.ts';
import { type NodeId, PIECE } from '../../core/graph/piece.ts';
import { ScoreTable } from '../../core/score/table.ts';
import type { NodeReport, Rendering } from '../../core/traverse/results.ts';

interface RenderedState {
  /** By type, the root's included. A type that is not here belongs to a missing plugin. */
  declarations: ReadonlyMap<string, Declaration>;
  /** The latest rendering, with or without errors. */
  rendering: Rendering;
  /** The revision of the piece that it was made from. */
  revision: number;
  /** They arrive a little after the rendering. */
  reports: Readonly<Record<NodeId, NodeReport>>;
  /** Set while a render has taken long enough to notice, with the node that it has reached. */
  slow?: { node?: NodeId };
}

export const useRendered = create<RenderedState>(() => ({
  declarations: new Map([[PIECE, PIECE_DECLARATION]]),
  rendering: { score: new ScoreTable(), length: 0, problems: [], live: false, endless: false },
  revision: 0,
  reports: {},
}));
