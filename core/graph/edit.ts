/** The elementary edits of a piece. Each gives a new piece, which shares the nodes that did not change. */
import { rowsOf } from './cells.ts';
import type { Declaration } from './declarations.ts';
import {
  DEFINITION,
  type GraphNode,
  type NodeId,
  nameKey,
  nodeLabel,
  nodesByName,
  type Piece,
  type Position,
  parentsByNode,
  USE,
} from './piece.ts';
import { callsRandom, withSeed } from './seeds.ts';

const RUN = Math.random().toString(36).slice(2, 7);
let made = 0;

export const freshId = (): NodeId => `e${RUN}${++made}`;

const freshSeed = (): string => String(Math.floor(Math.random() * 1_000_000));

export function newNode(declaration: Declaration, position?: Position): GraphNode {
  const properties: Record<string, string> = {};
  let rows: string[] = [];
  for (const [name, spec] of Object.entries(declaration.properties)) {
    if (spec.initial === undefined) continue;
    if ('rows' in spec && spec.rows) rows = rowsOf(spec.initial);
    else properties[name] = spec.initial;
  }
  if (declaration.random) properties.seed = freshSeed();
  return { id: freshId(), type: declaration.type, properties, rows, children: [], ...(position && { position }) };
}

/** Adds the nodes, or replaces those with the same ids. */
export function addNodes(piece: Piece, nodes: readonly GraphNode[]): Piece {
  const all = { ...piece.nodes };
  for (const node of nodes) all[node.id] = node;
  return { ...piece, nodes: all };
}

export const updateNode = (piece: Piece, id: NodeId, changes: Partial<Omit<GraphNode, 'id'>>): Piece =>
  id in piece.nodes ? addNodes(piece, [{ ...piece.nodes[id], ...changes }]) : piece;

/** See `withSeed`. */
export function keepSeed(piece: Piece, id: NodeId): Piece {
  const node = piece.nodes[id];
  return node.properties.seed === undefined ? addNodes(piece, [withSeed(node)]) : piece;
}

function changeValues(piece: Piece, id: NodeId, changes: (node: GraphNode) => Partial<GraphNode>): Piece {
  const before = callsRandom(piece.nodes[id]) && id !== piece.root ? keepSeed(piece, id) : piece;
  const after = updateNode(before, id, changes(before.nodes[id]));
  const node = after.nodes[id];
  return node.properties.seed === undefined && id !== piece.root && callsRandom(node) ? reroll(after, id) : after;
}

/** Undefined takes the property away, so that it has its default. */
export function setProperty(piece: Piece, id: NodeId, name: string, text: string | undefined): Piece {
  if (!(id in piece.nodes) || piece.nodes[id].properties[name] === text) return piece;
  return changeValues(piece, id, (node) => {
    const { [name]: _old, ...others } = node.properties;
    return { properties: text === undefined ? others : { ...node.properties, [name]: text } };
  });
}

export const setRows = (piece: Piece, id: NodeId, rows: readonly string[]): Piece =>
  id in piece.nodes ? changeValues(piece, id, () => ({ rows })) : piece;

export const reroll = (piece: Piece, id: NodeId): Piece =>
  updateNode(piece, id, { properties: { ...piece.nodes[id].properties, seed: freshSeed() } });

/** `base`, or `base 2`, `base 3`… if that is taken. */
export function freeName(base: string, taken: { has(key: string): boolean }): string {
  if (!taken.has(nameKey(base))) return base;
  const stem = base.replace(/ \d+$/, '');
  for (let number = 2; ; number++) if (!taken.has(nameKey(`${stem} ${number}`))) return `${stem} ${number}`;
}

export const uniqueName = (piece: Piece, base: string): string => freeName(base, nodesByName(piece));

/** Uses of the node follow it. A name that is taken gets a number, and a node that is used keeps a name. */
export function rename(piece: Piece, id: NodeId, wanted: string): Piece {
  const node = piece.nodes[id];
  if (!node || (node.name ?? '') === wanted) return piece;
  const named = nodesByName(piece);
  const old = nameKey(node.name ?? '');
  const wasOnly = named.get(old)?.length === 1;
  if (wasOnly) named.delete(old);
  const uses = Object.values(piece.nodes).filter(
    (use) => wasOnly && use.type === USE && nameKey(use.properties.symbol ?? '') === old,
  );
  if (nameKey(wanted) === '') return uses.length > 0 ? piece : updateNode(piece, id, { name: undefined });
  const name = freeName(wanted, named);
  return addNodes(piece, [
    { ...node, name },
    ...uses.map((use) => ({ ...use, properties: { ...use.properties, symbol: name } })),
  ]);
}

/** Whether `to` is `from`, or is played by it through wires and Uses. */
export function reaches(piece: Piece, from: NodeId, to: NodeId): boolean {
  const named = nodesByName(piece);
  const seen = new Set([from]);
  for (const id of seen) {
    const node = piece.nodes[id];
    for (const child of node.children) seen.add(child);
    if (node.type === USE)
      for (const target of named.get(nameKey(node.properties.symbol ?? '')) ?? []) seen.add(target.id);
  }
  return seen.has(to);
}

/** The reason that `child` may not be wired into `parent`, if there is one. */
export function whyNotConnect(
  piece: Piece,
  parent: NodeId,
  child: NodeId,
  declarations: ReadonlyMap<string, Declaration>,
): string | undefined {
  const [above, below] = [piece.nodes[parent], piece.nodes[child]];
  if (child === piece.root) return 'The piece is the end of the graph, and feeds no other node.';
  if (parent === child) return 'No node may contain itself: that would be a cycle.';
  if (above.type === USE) return 'A Use plays the node that it names, and takes no wires.';
  if (declarations.get(above.type)?.kind === 'source')
    return `${nodeLabel(above)} makes notes of its own, and takes no wires.`;
  if (reaches(piece, child, parent)) {
    return `That would be a cycle: ${nodeLabel(above)} already plays into ${nodeLabel(below)}, and no node may contain itself.`;
  }
  if (below.type === DEFINITION && parentsByNode(piece).has(child))
    return 'A Definition is silent where it stands. Add a Use to play it.';
  return undefined;
}

/** Wires `child` into `parent`, last unless an index is given. Ask `whyNotConnect` first. */
export function connect(piece: Piece, parent: NodeId, child: NodeId, index?: number): Piece {
  const { children } = piece.nodes[parent];
  return updateNode(piece, parent, { children: children.toSpliced(index ?? children.length, 0, child) });
}

export const disconnect = (piece: Piece, parent: NodeId, index: number): Piece =>
  updateNode(piece, parent, { children: piece.nodes[parent].children.toSpliced(index, 1) });

/** Their wires go with them, and their children stay. The root cannot be removed. */
export function removeNodes(piece: Piece, ids: Iterable<NodeId>): Piece {
  const gone = new Set([...ids].filter((id) => id !== piece.root && id in piece.nodes));
  if (gone.size === 0) return piece;
  const nodes: Record<NodeId, GraphNode> = {};
  for (const node of Object.values(piece.nodes)) {
    if (gone.has(node.id)) continue;
    const children = node.children.filter((child) => !gone.has(child));
    nodes[node.id] = children.length === node.children.length ? node : { ...node, children };
  }
  return { ...piece, nodes };
}
