/** The difference between two states of a piece: what crosses the bridge on an edit, and what undo keeps. */
import type { Element, GraphNode, NodeId, Piece } from './piece.ts';

export interface Change {
  root?: NodeId;
  /** Null for a node that is gone. */
  nodes: Record<NodeId, GraphNode | null>;
  instruments?: readonly Element[];
}

/** What turns `from` into `to`. Nodes are compared by identity, since they are never changed in place. */
export function changeBetween(from: Piece, to: Piece): Change {
  const change: Change = { nodes: {} };
  if (from.root !== to.root) change.root = to.root;
  if (from.instruments !== to.instruments) change.instruments = to.instruments;
  if (from.nodes === to.nodes) return change;
  for (const id in to.nodes) if (from.nodes[id] !== to.nodes[id]) change.nodes[id] = to.nodes[id];
  for (const id in from.nodes) if (!(id in to.nodes)) change.nodes[id] = null;
  return change;
}

export function applyChange(piece: Piece, change: Change): Piece {
  const nodes = { ...piece.nodes };
  for (const [id, node] of Object.entries(change.nodes)) {
    if (node) nodes[id] = node;
    else delete nodes[id];
  }
  return { root: change.root ?? piece.root, nodes, instruments: change.instruments ?? piece.instruments };
}
