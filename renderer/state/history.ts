import { applyChange, type Change, changeBetween } from '../../core/graph/change.ts';
import type { Piece } from '../../core/graph/piece.ts';

const MOST_STEPS = 1000;

interface Step {
  label: string;
  /** What takes the piece to the other side of this step. */
  change: Change;
  /** The revision on the other side. */
  revision: number;
  gesture?: string;
}

/** A piece with its undo and redo steps, which are kept as inverse changes. */
export interface History {
  piece: Piece;
  /** Names this state of the piece; undoing gives the earlier number back. */
  revision: number;
  past: readonly Step[];
  future: readonly Step[];
}

let lastRevision = 0;

export const startHistory = (piece: Piece): History => ({ piece, revision: ++lastRevision, past: [], future: [] });

/** Edits in a row that share a gesture become one step. */
export function record(history: History, piece: Piece, label: string, gesture?: string): History {
  const last = history.past.at(-1);
  const continued =
    gesture !== undefined && history.future.length === 0 && last?.gesture === gesture ? last : undefined;
  const inverse = changeBetween(piece, history.piece);
  const step: Step = continued
    ? {
        ...continued,
        change: { ...inverse, ...continued.change, nodes: { ...inverse.nodes, ...continued.change.nodes } },
      }
    : { label, gesture, change: inverse, revision: history.revision };
  const earlier = continued ? history.past.slice(0, -1) : history.past.slice(1 - MOST_STEPS);
  return { piece, revision: ++lastRevision, past: [...earlier, step], future: [] };
}

function travel(history: History, from: 'past' | 'future', to: 'past' | 'future'): History {
  const step = history[from].at(-1);
  if (!step) return history;
  const piece = applyChange(history.piece, step.change);
  const back: Step = { label: step.label, change: changeBetween(piece, history.piece), revision: history.revision };
  return {
    ...history,
    piece,
    revision: step.revision,
    [from]: history[from].slice(0, -1),
    [to]: [...history[to], back],
  };
}

export const stepBack = (history: History): History => travel(history, 'past', 'future');
export const stepForward = (history: History): History => travel(history, 'future', 'past');
