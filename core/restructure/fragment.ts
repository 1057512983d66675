/** Parts of a piece as MML text, for the clipboard and for files. */
import { addNodes, freeName, freshId } from '../graph/edit.ts';
import { emptyPiece, type GraphNode, type NodeId, nameKey, nodesByName, type Piece } from '../graph/piece.ts';
import { impliedSeed, isRandom } from '../graph/seeds.ts';
import { writeMml } from '../mml/write.ts';
import { sameContent } from './identity.ts';
import { allTops, type Declarations, namedBy, namingProperties, needed, subgraph, topsOf } from './reach.ts';

/**
 * These nodes and the wires among them, as a piece that plays them. The nodes that they name, such as the Definition
 * of a Use, go along unwired, so that the text also sounds in another piece.
 */
export function fragmentText(piece: Piece, ids: Iterable<NodeId>, declarations: Declarations): string {
  const chosen = new Set(ids);
  chosen.delete(piece.root);
  const named = [...chosen].flatMap(namedBy(piece, declarations)).filter((id) => !chosen.has(id));
  const borrowed = needed(piece, named, declarations);
  const inOrder = [...subgraph(piece, allTops(piece))].filter((id) => chosen.has(id));
  const { root: blank, nodes: blanks } = emptyPiece();
  const nodes: Record<NodeId, GraphNode> = {
    [piece.root]: { ...blanks[blank], id: piece.root, children: topsOf(piece, inOrder) },
  };
  for (const id of [...inOrder, ...borrowed]) {
    const node = piece.nodes[id];
    const children = borrowed.has(id) ? node.children : node.children.filter((child) => chosen.has(child));
    nodes[id] ??= { ...node, children, home: undefined };
  }
  return writeMml({ root: piece.root, nodes, instruments: [] });
}

export interface Copies {
  piece: Piece;
  /** The id of each copy, by that of its original. */
  copies: Map<NodeId, NodeId>;
}

/** Adds copies of nodes under fresh ids and free names. Wires and names that lead to one of them lead to its copy. */
export function addCopies(piece: Piece, originals: readonly GraphNode[], declarations: Declarations): Copies {
  const copies = new Map(originals.map(({ id }) => [id, freshId()]));
  const present = new Set(nodesByName(piece).keys());
  const taken = new Set([...present, ...originals.flatMap(({ name }) => (name ? nameKey(name) : []))]);
  const renamed = new Map<string, string>();
  for (const { name } of originals) {
    if (!name || !present.has(nameKey(name)) || renamed.has(nameKey(name))) continue;
    const free = freeName(name, taken);
    taken.add(nameKey(free));
    renamed.set(nameKey(name), free);
  }
  const follow = (name: string) => renamed.get(nameKey(name)) ?? name;
  const nodes = originals.map((node): GraphNode => {
    const properties = { ...node.properties };
    for (const property of namingProperties(node, declarations)) properties[property] = follow(properties[property]);
    // Twins with no seed are told apart when a file is read, which would reroll the copy.
    if (isRandom(node, declarations.get(node.type))) properties.seed ??= String(impliedSeed(node));
    return {
      ...node,
      id: copies.get(node.id) ?? node.id,
      name: node.name && follow(node.name),
      properties,
      children: node.children.map((child) => copies.get(child) ?? child),
      home: node.home && copies.get(node.home),
    };
  });
  return { piece: addNodes(piece, nodes), copies };
}

/** The copies are fed by the same nodes as the originals, and are wired into nothing else. */
export function duplicate(piece: Piece, ids: Iterable<NodeId>, declarations: Declarations): Copies {
  const originals = [...ids].filter((id) => id !== piece.root).map((id) => piece.nodes[id]);
  return addCopies(piece, originals, declarations);
}

/** Whether two nodes, and all beneath them, say the same. `same` collects the pairs, and spares comparing one twice. */
function sameSubgraph(from: Piece, id: NodeId, to: Piece, other: NodeId, same: Map<NodeId, NodeId>): boolean {
  if (same.get(id) === other) return true;
  const [a, b] = [from.nodes[id], to.nodes[other]];
  same.set(id, other);
  return (
    sameContent(a, b) &&
    a.children.length === b.children.length &&
    a.children.every((child, index) => sameSubgraph(from, child, to, b.children[index], same))
  );
}

/** The unwired nodes of a fragment that only went along to be named and that the piece has already, with their ids there. */
function alreadyThere(piece: Piece, fragment: Piece, declarations: Declarations): Map<NodeId, NodeId> {
  const played = subgraph(fragment, [fragment.root]);
  const present = nodesByName(piece);
  const named = namedBy(fragment, declarations);
  const there = new Map<NodeId, NodeId>();
  for (const id of new Set(Object.keys(fragment.nodes).flatMap(named))) {
    if (played.has(id)) continue;
    const same = new Map<NodeId, NodeId>();
    // A Definition is only the same if all that it names in turn is the same too.
    const isThere = [...needed(fragment, [id], declarations)].every((part) => {
      const { name } = fragment.nodes[part];
      const twin = name && present.get(nameKey(name))?.[0];
      return !played.has(part) && (same.has(part) || (twin && sameSubgraph(fragment, part, piece, twin.id, same)));
    });
    if (isThere) for (const [part, twin] of same) there.set(part, twin);
  }
  return there;
}

/** Adds all of another piece but its root, unwired. `tops` are the copies of what was wired into that root. */
export function addFragment(piece: Piece, fragment: Piece, declarations: Declarations): Copies & { tops: NodeId[] } {
  const there = alreadyThere(piece, fragment, declarations);
  // The two pieces may use the same ids, so those of the fragment are set apart.
  const apart = (id: NodeId) => there.get(id) ?? `copy of ${id}`;
  const originals = Object.values(fragment.nodes)
    .filter(({ id }) => id !== fragment.root && !there.has(id))
    .map((node) => ({
      ...node,
      id: apart(node.id),
      children: node.children.map(apart),
      home: node.home && apart(node.home),
    }));
  const added = addCopies(piece, originals, declarations);
  return { ...added, tops: fragment.nodes[fragment.root].children.flatMap((id) => added.copies.get(apart(id)) ?? []) };
}
