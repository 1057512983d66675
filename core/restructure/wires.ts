/** Edits that change how nodes are wired. */
import { addNodes, connect, disconnect, removeNodes, updateNode, whyNotConnect } from '../graph/edit.ts';
import { DEFINITION, type NodeId, type Piece } from '../graph/piece.ts';
import { InputError } from '../graph/problem.ts';
import type { Declarations } from './reach.ts';

/** An input of a node, which is also the wire that ends there. */
export interface Input {
  parent: NodeId;
  index: number;
}

export const childAt = (piece: Piece, { parent, index }: Input): NodeId | undefined =>
  piece.nodes[parent]?.children[index];

/** Adds a wire, by default as the last input, or throws the reason why there cannot be one. */
export function wire(piece: Piece, parent: NodeId, child: NodeId, declarations: Declarations, index?: number): Piece {
  const reason = whyNotConnect(piece, parent, child, declarations);
  if (reason) throw new InputError(reason);
  return connect(piece, parent, child, index);
}

/** Puts a node between the two ends of a wire, at the same place among the parent's inputs. */
export function insertOnWire(piece: Piece, input: Input, id: NodeId, declarations: Declarations): Piece {
  const child = childAt(piece, input);
  if (child === undefined) return piece;
  const cut = disconnect(piece, input.parent, input.index);
  return wire(wire(cut, id, child, declarations), input.parent, id, declarations, input.index);
}

/** Makes the input at `from` the one at `to`. */
export function moveInput(piece: Piece, parent: NodeId, from: number, to: number): Piece {
  const { children } = piece.nodes[parent];
  if (from === to || to < 0 || to >= children.length) return piece;
  return updateNode(piece, parent, { children: children.toSpliced(from, 1).toSpliced(to, 0, children[from]) });
}

/** Takes a child from one input, if it has one, to stand before what is now at another. */
export function rewire(
  piece: Piece,
  child: NodeId,
  from: Input | undefined,
  to: Input,
  declarations: Declarations,
): Piece {
  if (from?.parent === to.parent)
    return moveInput(piece, to.parent, from.index, to.index > from.index ? to.index - 1 : to.index);
  return wire(from ? disconnect(piece, from.parent, from.index) : piece, to.parent, child, declarations, to.index);
}

/** Deletes nodes, and wires what fed them into what they fed. The root stays. */
export function removeAndHeal(piece: Piece, ids: Iterable<NodeId>, declarations: Declarations): Piece {
  const gone = new Set(ids);
  gone.delete(piece.root);
  if (gone.size === 0) return piece;
  const known = new Map<NodeId, NodeId[]>();
  const heirsOf = (id: NodeId): NodeId[] => {
    if (!gone.has(id)) return [id];
    const { type, children } = piece.nodes[id];
    // What a Definition holds was silent there, and must not start to sound.
    const heirs = known.get(id) ?? (type === DEFINITION ? [] : [...new Set(children.flatMap(heirsOf))]);
    known.set(id, heirs);
    return heirs;
  };
  const nodes = { ...piece.nodes };
  for (const node of Object.values(piece.nodes)) {
    if (gone.has(node.id) || !node.children.some((child) => gone.has(child))) continue;
    // Where children play together, a second wire from one of them would only double its notes.
    const ordered = declarations.get(node.type)?.ordered;
    const present = new Set(node.children);
    const isNew = (heir: NodeId) => ordered || (!present.has(heir) && present.add(heir));
    const children = node.children.flatMap((child) => (gone.has(child) ? heirsOf(child).filter(isNew) : child));
    nodes[node.id] = { ...node, children };
  }
  return removeNodes({ ...piece, nodes }, [...gone]);
}

/** Closes the wires round these nodes as deleting them would, but keeps them, wired only to each other. */
export function takeOut(piece: Piece, ids: ReadonlySet<NodeId>, declarations: Declarations): Piece {
  const healed = removeAndHeal(piece, ids, declarations);
  const loose = [...ids]
    .filter((id) => id !== piece.root)
    .map((id) => ({ ...piece.nodes[id], children: piece.nodes[id].children.filter((child) => ids.has(child)) }));
  return addNodes(healed, loose);
}
