/** The open piece and the selection, which every view shares. */
import { create } from 'zustand';
import { emptyPiece, type NodeId, type Piece } from '../../core/graph/piece.ts';
import { type History, record, startHistory, stepBack, stepForward } from './history.ts';

interface PieceState extends History {
  /** Rises when another piece is opened, so that views can start afresh. */
  opened: number;
  /** The last is the one that the inspector shows. */
  selection: readonly NodeId[];
}

export const usePiece = create<PieceState>(() => ({ ...startHistory(emptyPiece()), opened: 0, selection: [] }));

export const currentPiece = (): Piece => usePiece.getState().piece;

function moveTo(history: History): void {
  const { selection } = usePiece.getState();
  const left = selection.filter((id) => id in history.piece.nodes);
  usePiece.setState({ ...history, selection: left.length === selection.length ? selection : left });
}

/** Replaces the piece and forgets the undo steps. */
export function showPiece(piece: Piece): void {
  usePiece.setState(({ opened }) => ({ ...startHistory(piece), opened: opened + 1, selection: [] }));
}

/** Makes an undoable edit. All edits of one drag, or one run of typing, pass the same `gesture` and undo together. */
export function edit(label: string, change: (piece: Piece) => Piece, gesture?: string): void {
  const state = usePiece.getState();
  const piece = change(state.piece);
  if (piece !== state.piece) moveTo(record(state, piece, label, gesture));
}

let gestures = 0;
export const newGesture = (): string => `gesture ${++gestures}`;

export const undo = (): void => moveTo(stepBack(usePiece.getState()));
export const redo = (): void => moveTo(stepForward(usePiece.getState()));

export const select = (selection: readonly NodeId[]): void => usePiece.setState({ selection });
