/** Which nodes lead to which: by wires, by names, and past folds. */
import type { Declaration, SHARED_PROPERTIES } from '../graph/declarations.ts';
import { type GraphNode, type NodeId, nameKey, nodesByName, type Piece, USE } from '../graph/piece.ts';
import { booleanOf } from '../graph/values.ts';

export type Declarations = ReadonlyMap<string, Declaration>;

export type Switch = keyof typeof SHARED_PROPERTIES & ('mute' | 'bypass' | 'solo' | 'folded');

/** A value that cannot be read counts as off; the traverser reports it. */
export function isOn({ properties }: GraphNode, name: Switch): boolean {
  try {
    return Boolean(properties[name]) && booleanOf(properties[name].trim());
  } catch {
    return false;
  }
}

/** A type with no declaration keeps whatever it was wired to. */
export function takesInputs(node: Pick<GraphNode, 'type'>, declarations: Declarations): boolean {
  const declaration = declarations.get(node.type);
  return node.type !== USE && declaration?.kind !== 'source' && !declaration?.remark;
}

/** `starts` and all that `next` leads to, parents before children and children in order. */
export function reached(starts: Iterable<NodeId>, next: (id: NodeId) => readonly NodeId[]): Set<NodeId> {
  const found = new Set<NodeId>();
  const waiting = [...starts].reverse();
  for (let id = waiting.pop(); id !== undefined; id = waiting.pop()) {
    if (found.has(id)) continue;
    found.add(id);
    for (const following of next(id).toReversed()) waiting.push(following);
  }
  return found;
}

/** These nodes and all that is wired into them. */
export const subgraph = (piece: Piece, ids: Iterable<NodeId>): Set<NodeId> =>
  reached(ids, (id) => piece.nodes[id].children);

/** Those of these nodes that are not wired straight into another of them. */
export function topsOf(piece: Piece, ids: Iterable<NodeId>): NodeId[] {
  const all = [...ids];
  const inner = new Set(all.flatMap((id) => piece.nodes[id].children));
  return all.filter((id) => !inner.has(id));
}

/** The root, then every other node that is wired into nothing. */
export const allTops = (piece: Piece): NodeId[] => [
  piece.root,
  ...topsOf(piece, Object.keys(piece.nodes)).filter((id) => id !== piece.root),
];

/** The properties of a node that hold the name of another. */
export function namingProperties(node: GraphNode, declarations: Declarations): string[] {
  const specs = declarations.get(node.type)?.properties ?? {};
  return Object.keys(node.properties).filter((name) => {
    const spec = specs[name];
    return (node.type === USE && name === 'symbol') || (spec?.type === 'text' && spec.editor === 'node');
  });
}

/** Gives the nodes that a node names, such as the Definition of a Use. */
export function namedBy(piece: Piece, declarations: Declarations): (id: NodeId) => NodeId[] {
  const named = nodesByName(piece);
  return (id) => {
    const node = piece.nodes[id];
    return namingProperties(node, declarations).flatMap(
      (name) => named.get(nameKey(node.properties[name]))?.[0].id ?? [],
    );
  };
}

/** These nodes and all that they need in order to sound. */
export function needed(piece: Piece, ids: Iterable<NodeId>, declarations: Declarations): Set<NodeId> {
  const named = namedBy(piece, declarations);
  return reached(ids, (id) => [...piece.nodes[id].children, ...named(id)]);
}

/** Each node that folding hides, with the folded node that stands for it. One that is also in the open stays shown. */
export function hiddenByFolds(piece: Piece): Map<NodeId, NodeId> {
  const folded = (id: NodeId) => isOn(piece.nodes[id], 'folded');
  const hidden = new Map<NodeId, NodeId>();
  if (!Object.keys(piece.nodes).some(folded)) return hidden;
  const shown = reached(allTops(piece), (id) => (folded(id) ? [] : piece.nodes[id].children));
  const unclaimed = (id: NodeId) => piece.nodes[id].children.filter((child) => !shown.has(child) && !hidden.has(child));
  for (const owner of shown) for (const id of reached(unclaimed(owner), unclaimed)) hidden.set(id, owner);
  return hidden;
}

/** These nodes and those folded away inside them, which are moved, copied and deleted with them. */
export function withFolded(piece: Piece, ids: Iterable<NodeId>): Set<NodeId> {
  const all = new Set(ids);
  for (const [id, owner] of hiddenByFolds(piece)) if (all.has(owner)) all.add(id);
  return all;
}
