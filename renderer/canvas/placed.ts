/** Gives every node a position without changing the piece, until an edit needs the positions to stay. */
import type { NodeId, Piece, Position } from '../../core/graph/piece.ts';
import { InputError } from '../../core/graph/problem.ts';
import { placeNodes } from '../../core/restructure/boxes.ts';
import { missingPositions } from '../../core/restructure/layout.ts';
import type { Declarations } from '../../core/restructure/reach.ts';
import { notify } from '../state/notices.ts';
import { edit, usePiece } from '../state/piece.ts';
import { useRendered } from '../state/rendered.ts';

export const currentDeclarations = (): Declarations => useRendered.getState().declarations;

/** Kept from edit to edit, so that nothing jumps until a node arrives that has no place. */
let automatic = { opened: -1, declarations: undefined as unknown, positions: new Map<NodeId, Position>() };
let last: { piece: Piece; placed: Piece } | undefined;

export function placedPiece(): Piece {
  const { piece, opened } = usePiece.getState();
  const declarations = currentDeclarations();
  const stale = automatic.opened !== opened || automatic.declarations !== declarations;
  if (!stale && last?.piece === piece) return last.placed;
  const unplaced = Object.keys(piece.nodes).filter((id) => !piece.nodes[id].position);
  if (stale || unplaced.some((id) => !automatic.positions.has(id)))
    automatic = { opened, declarations, positions: missingPositions(piece, declarations) };
  const positions = [...automatic.positions].filter(([id]) => piece.nodes[id] && !piece.nodes[id].position);
  last = { piece, placed: placeNodes(piece, positions) };
  return last.placed;
}

type Restructuring = (piece: Piece, declarations: Declarations) => Piece;

/** An undoable edit that may be refused, in which case the reason is shown and the result is false. */
export function restructure(label: string, change: Restructuring, gesture?: string): boolean {
  try {
    edit(label, (piece) => change(piece, currentDeclarations()), gesture);
    return true;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    notify(error.message, 'warning');
    return false;
  }
}

/** The same for an edit that places nodes: it also writes the automatic positions into the piece. */
export function restructurePlaced(label: string, change: Restructuring, gesture?: string): boolean {
  const pinning: Restructuring = (piece, declarations) => {
    const placed = placedPiece();
    const changed = change(placed, declarations);
    return changed === placed ? piece : changed;
  };
  return restructure(label, pinning, gesture);
}
