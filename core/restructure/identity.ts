/** Finds the nodes of the open piece again in a piece that was read from its edited text. */

import { freshId } from '../graph/edit.ts';
import { type Element, type GraphNode, type NodeId, nameKey, type Piece } from '../graph/piece.ts';
import { allTops } from './reach.ts';

const sameList = (a: readonly string[], b: readonly string[]) =>
  a === b || (a.length === b.length && a.every((item, index) => item === b[index]));

const sameProperties = (a: Element, b: Element) =>
  Object.keys(a.properties).length === Object.keys(b.properties).length &&
  Object.keys(a.properties).every((name) => a.properties[name] === b.properties[name]);

/** They say the same, apart from their wires, positions and comments. */
export const sameContent = (a: GraphNode, b: GraphNode): boolean =>
  a.type === b.type && a.name === b.name && sameProperties(a, b) && sameList(a.rows, b.rows);

const sameElement = (a: Element, b: Element) =>
  sameProperties(a, b) &&
  sameList(a.rows, b.rows) &&
  JSON.stringify(a.comments ?? {}) === JSON.stringify(b.comments ?? {});

const sameNode = (a: GraphNode, b: GraphNode) =>
  a.type === b.type &&
  a.name === b.name &&
  a.home === b.home &&
  a.position?.x === b.position?.x &&
  a.position?.y === b.position?.y &&
  sameList(a.children, b.children) &&
  sameElement(a, b);

type Likeness = (node: GraphNode) => string | undefined;

const byName: Likeness = ({ type, name }) => name && `${type} ${nameKey(name)}`;
const byPosition: Likeness = ({ type, position }) => position && `${type} ${position.x} ${position.y}`;
const byContent: Likeness = ({ type, properties, rows }) =>
  JSON.stringify([type, properties, rows.length, rows.slice(0, 11)]);
const byType: Likeness = ({ type }) => type;

/** For each node of `read` that is one of `open`, its id there. */
function matches(open: Piece, read: Piece): Map<NodeId, NodeId> {
  const found = new Map([[read.root, open.root]]);
  const claimed = new Set([open.root]);
  const pair = (olds: readonly NodeId[], news: readonly NodeId[], likenesses: readonly Likeness[]) => {
    for (const likeness of likenesses) {
      const waiting = new Map<string | undefined, NodeId[]>();
      for (const id of new Set(olds.toReversed())) {
        if (claimed.has(id)) continue;
        const key = likeness(open.nodes[id]);
        if (key && !waiting.get(key)?.push(id)) waiting.set(key, [id]);
      }
      for (const id of news) {
        const old = found.has(id) ? undefined : waiting.get(likeness(read.nodes[id]))?.pop();
        if (old === undefined) continue;
        found.set(id, old);
        claimed.add(old);
      }
    }
  };
  const descended = new Set<NodeId>();
  // A map's iterator also visits the pairs that are found on the way.
  const descend = () => {
    for (const [id, old] of found) {
      if (descended.has(id)) continue;
      descended.add(id);
      pair(open.nodes[old].children, read.nodes[id].children, [byContent, byType]);
    }
  };
  const [olds, news] = [Object.keys(open.nodes), Object.keys(read.nodes)];
  pair(olds, news, [byName, byPosition]);
  descend();
  pair(allTops(open), allTops(read), [byContent, byType]);
  descend();
  pair(olds, news, [byContent]);
  descend();
  return found;
}

/**
 * `read` with the ids of `open`, and with the very objects of `open` wherever nothing changed, so that the selection,
 * undo steps and cached results all hold. `ids` gives the new id for each id of `read`.
 */
export function keepIdentity(open: Piece, read: Piece): { piece: Piece; ids: Map<NodeId, NodeId> } {
  const ids = matches(open, read);
  for (const id in read.nodes) if (!ids.has(id)) ids.set(id, freshId());
  const idOf = (id: NodeId) => ids.get(id) ?? id;
  const nodes: Record<NodeId, GraphNode> = {};
  let changed = Object.keys(open.nodes).length !== ids.size;
  for (const node of Object.values(read.nodes)) {
    const id = idOf(node.id);
    const next = { ...node, id, children: node.children.map(idOf), home: node.home && idOf(node.home) };
    const old = open.nodes[id];
    if (old && sameList(old.rows, next.rows)) next.rows = old.rows;
    nodes[id] = old && sameNode(old, next) ? old : next;
    changed ||= nodes[id] !== old;
  }
  const sameInstruments =
    open.instruments.length === read.instruments.length &&
    open.instruments.every((instrument, index) => sameElement(instrument, read.instruments[index]));
  if (!changed && sameInstruments) return { piece: open, ids };
  return { piece: { root: open.root, nodes, instruments: sameInstruments ? open.instruments : read.instruments }, ids };
}
