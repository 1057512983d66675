/** Turns part of a graph into a Definition that a Use plays, so that it sounds as before and can be used again. */
import { addNodes, connect, freshId, uniqueName } from '../graph/edit.ts';
import { DEFINITION, type GraphNode, type NodeId, type Piece, parentsByNode, USE } from '../graph/piece.ts';
import { boundsOf, boxesOf, CARD, clearOf, GAP, shiftNodes } from './boxes.ts';
import { allTops, type Declarations, reached, subgraph } from './reach.ts';

/** Those of these nodes that are beneath none of the others, and that a Definition can hold. */
export function definable(piece: Piece, ids: readonly NodeId[], declarations: Declarations): NodeId[] {
  const fitting = ids.filter((id) => {
    const { type } = piece.nodes[id];
    return id !== piece.root && type !== DEFINITION && !declarations.get(type)?.remark;
  });
  const inner = subgraph(
    piece,
    fitting.flatMap((id) => piece.nodes[id].children),
  );
  return fitting.filter((id) => !inner.has(id));
}

/** Nodes can share a Definition only if they play together, once each, under the same parents. */
function groupsOf(piece: Piece, tops: readonly NodeId[], declarations: Declarations): NodeId[][] {
  const parents = parentsByNode(piece);
  const groups = new Map<string, NodeId[]>();
  for (const id of tops) {
    const own = parents.get(id) ?? [];
    const apart = new Set(own).size < own.length || own.some((p) => declarations.get(piece.nodes[p].type)?.ordered);
    const key = apart ? id : `under ${own.join(' ')}`;
    groups.set(key, [...(groups.get(key) ?? []), id]);
  }
  return [...groups.values()];
}

function defineGroup(piece: Piece, group: readonly NodeId[], declarations: Declarations): [Piece, NodeId] {
  const first = piece.nodes[group[0]];
  const name = uniqueName(piece, 'Theme');
  const blank = { rows: [], children: [], properties: {} };
  const use: GraphNode = { ...blank, id: freshId(), type: USE, properties: { symbol: name }, position: first.position };
  const nodes = { ...piece.nodes, [use.id]: use };
  for (const node of Object.values(piece.nodes)) {
    if (!node.children.includes(first.id)) continue;
    const children = node.children.flatMap((id) => (id === first.id ? use.id : group.includes(id) ? [] : id));
    nodes[node.id] = { ...node, children };
  }
  const tops = boundsOf(boxesOf(piece, group, declarations));
  const position = first.position && { x: tops.x + tops.width + GAP.x, y: tops.y + (tops.height - CARD.height) / 2 };
  const definition: GraphNode = { ...blank, id: freshId(), type: DEFINITION, name, children: group, position };
  const defined = connect(addNodes({ ...piece, nodes }, [definition]), piece.root, definition.id);

  // The Use takes the place of the nodes, which move down out of its way.
  const staying = reached(allTops(defined), (id) => (id === definition.id ? [] : defined.nodes[id].children));
  staying.delete(definition.id);
  const moving = [...subgraph(defined, [definition.id])].filter((id) => !staying.has(id));
  const bounds = boundsOf(boxesOf(defined, moving, declarations));
  // They stay to the left of the root, so that the Definition's wire does not double back.
  const x = Math.min(0, (piece.nodes[piece.root].position?.x ?? Infinity) - GAP.x - bounds.x - bounds.width);
  const place = clearOf({ ...bounds, x: bounds.x + x }, boxesOf(defined, staying, declarations));
  return [shiftNodes(defined, moving, { x, y: place.y - bounds.y }), definition.id];
}

export function define(
  piece: Piece,
  ids: readonly NodeId[],
  declarations: Declarations,
): { piece: Piece; definitions: NodeId[] } {
  const definitions: NodeId[] = [];
  let result = piece;
  for (const group of groupsOf(piece, definable(piece, ids, declarations), declarations)) {
    const [next, definition] = defineGroup(result, group, declarations);
    result = next;
    definitions.push(definition);
  }
  return { piece: result, definitions };
}
