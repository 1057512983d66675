/** What the canvas holds beside the piece. None of it is saved or undone. */
import { create } from 'zustand';
import type { NodeId, Position } from '../../core/graph/piece.ts';
import type { Input } from '../../core/restructure/wires.ts';

export interface Drag {
  ids: ReadonlySet<NodeId>;
  by: Position;
}

interface CanvasState {
  /** The selected wire. A wire and nodes are never selected together. */
  wire?: Input;
  /** The wire that a dragged node would be inserted on. */
  dropWire?: Input;
  /** The node under the pointer, in a piece so large that nodes are painted until they are touched. */
  hovered?: NodeId;
  /** Nodes on the move. The piece changes only when they are let go, so a drag costs no render. */
  drag?: Drag;
  /** The wire that was picked up by one end. */
  lifted?: Input;
  /** The node whose name or remark is being typed, and in which view. */
  typing?: { id: NodeId; view: 'canvas' | 'tree' };
}

export const useCanvas = create<CanvasState>(() => ({}));

export const sameInput = (a: Input | undefined, b: Input | undefined): boolean =>
  a?.parent === b?.parent && a?.index === b?.index;

export function setDropWire(input: Input | undefined): void {
  if (!sameInput(input, useCanvas.getState().dropWire)) useCanvas.setState({ dropWire: input });
}
