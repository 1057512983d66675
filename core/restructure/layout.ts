/** Places nodes so that notes flow from left to right, with each node's inputs in order from the top. */
import { Graph, layout } from '@dagrejs/dagre';
import { type NodeId, type Piece, type Position, parentsByNode } from '../graph/piece.ts';
import {
  type Box,
  boundsOf,
  boxesOf,
  boxOf,
  CARD,
  clearOf,
  GAP,
  overlap,
  placeNodes,
  shiftNodes,
  sizeOf,
} from './boxes.ts';
import { allTops, type Declarations, hiddenByFolds, isOn, reached, subgraph, topsOf } from './reach.ts';

/** Dagre's time grows faster than the graph. Past this many wires, a layout in linear time takes over. */
const MOST_FOR_DAGRE = 120;

interface Shape {
  ids: readonly NodeId[];
  inputs(id: NodeId): readonly NodeId[];
  box(id: NodeId): Box;
}

function byDagre({ ids, inputs, box }: Shape): Map<NodeId, Box> {
  const graph = new Graph().setGraph({ rankdir: 'RL', ranksep: GAP.x, nodesep: GAP.y, edgesep: CARD.height });
  for (const id of ids) graph.setNode(id, { ...box(id) });
  for (const id of ids) for (const child of inputs(id)) graph.setEdge(id, child, {});
  // Its search for fewer crossings would shuffle the inputs.
  layout(graph, { disableOptimalOrderHeuristic: true });
  return new Map(
    ids.map((id) => {
      const { x, y, width, height } = graph.node(id);
      return [id, { x: x - width / 2, y: y - height / 2, width, height }];
    }),
  );
}

/** A column for each depth. Each node is level with the middle of its inputs, or as near as its column allows. */
function byColumns({ ids, inputs, box }: Shape): Map<NodeId, Box> {
  const finished = new Set<NodeId>();
  const opened = new Set<NodeId>();
  const waiting = ids.toReversed();
  for (let id = waiting.at(-1); id !== undefined; id = waiting.at(-1)) {
    if (opened.has(id)) {
      finished.add(id);
      waiting.pop();
      continue;
    }
    opened.add(id);
    for (const child of inputs(id).toReversed()) if (!opened.has(child)) waiting.push(child);
  }
  const depths = new Map<NodeId, number>();
  for (const id of [...finished].reverse())
    for (const child of inputs(id)) depths.set(child, Math.max(depths.get(child) ?? 0, (depths.get(id) ?? 0) + 1));
  const boxes = new Map<NodeId, Box>();
  const floors: number[] = [];
  for (const id of finished) {
    const depth = depths.get(id) ?? 0;
    const { width, height } = box(id);
    const fed = boundsOf(inputs(id).flatMap((child) => boxes.get(child) ?? []));
    const y = Math.max(floors[depth] ?? 0, fed.height ? fed.y + (fed.height - height) / 2 : (floors[depth - 1] ?? 0));
    floors[depth] = y + height + GAP.y;
    boxes.set(id, { x: -depth * (CARD.width + GAP.x), y, width, height });
  }
  return boxes;
}

/** Positions for these nodes, by the wires among them, with the top left corner of them all at 0, 0. */
export function arrange(piece: Piece, chosen: ReadonlySet<NodeId>, declarations: Declarations): Map<NodeId, Position> {
  const inputs = (id: NodeId) => piece.nodes[id].children.filter((child) => chosen.has(child));
  const box = (id: NodeId) => ({ x: 0, y: 0, ...sizeOf(piece.nodes[id], declarations) });
  const isRemark = (id: NodeId) => Boolean(declarations.get(piece.nodes[id].type)?.remark);
  const inOrder = [...subgraph(piece, allTops(piece))].filter((id) => chosen.has(id));
  const wired = inOrder.filter((id) => !isRemark(id));
  const wiredInputs = (id: NodeId) => inputs(id).filter((child) => !isRemark(child));
  const shape = { ids: [...reached(topsOf(piece, wired), wiredInputs)], inputs: wiredInputs, box };
  const work = wired.reduce((sum, id) => sum + Math.max(1, inputs(id).length), 0);
  const boxes = work > MOST_FOR_DAGRE || work === 0 ? byColumns(shape) : byDagre(shape);
  // Remarks stand in a row above the graph.
  let { x, y: top } = boundsOf(boxes.values());
  for (const id of inOrder.filter(isRemark)) {
    const remark = box(id);
    boxes.set(id, { ...remark, x, y: top - remark.height - GAP.y });
    x += remark.width + GAP.y;
  }
  const corner = boundsOf(boxes.values());
  return new Map(
    [...boxes].map(([id, at]) => [id, { x: Math.round(at.x - corner.x), y: Math.round(at.y - corner.y) }]),
  );
}

/** Positions for the nodes that have none, beside what they are wired to and clear of the others. */
export function missingPositions(piece: Piece, declarations: Declarations): Map<NodeId, Position> {
  const ids = Object.keys(piece.nodes);
  const missing = new Set(ids.filter((id) => !piece.nodes[id].position));
  if (missing.size === 0) return new Map();
  if (missing.size === ids.length) return arrange(piece, missing, declarations);
  const parents = parentsByNode(piece);
  const taken = boxesOf(piece, ids, declarations);
  const all = boundsOf(taken);
  const arranged = arrange(piece, missing, declarations);
  const positions = new Map<NodeId, Position>();
  const left = (id: NodeId) => piece.nodes[id].children.filter((child) => missing.has(child) && !positions.has(child));
  for (const top of topsOf(piece, missing)) {
    const group = [...reached([top], left)].map((id) => ({
      id,
      ...(arranged.get(id) ?? { x: 0, y: 0 }),
      ...sizeOf(piece.nodes[id], declarations),
    }));
    const bounds = boundsOf(group);
    const [parent] = boxesOf(piece, parents.get(top) ?? [], declarations);
    const fed = boundsOf(boxesOf(piece, piece.nodes[top].children, declarations));
    const beside = parent
      ? { x: parent.x - GAP.x - bounds.width, y: parent.y }
      : fed.width
        ? { x: fed.x + fed.width + GAP.x, y: fed.y + (fed.height - bounds.height) / 2 }
        : { x: all.x, y: all.y + all.height + GAP.y };
    const place = clearOf({ ...bounds, ...beside }, taken);
    taken.push(place);
    for (const { id, x, y } of group) positions.set(id, { x: x + place.x - bounds.x, y: y + place.y - bounds.y });
  }
  return positions;
}

/** Lays these nodes out afresh where they stand. What is folded away keeps its place beside the folded node. */
export function tidy(piece: Piece, ids: Iterable<NodeId>, declarations: Declarations): Piece {
  const hidden = hiddenByFolds(piece);
  const shown = new Set([...ids].filter((id) => !hidden.has(id)));
  const corner = boundsOf(boxesOf(piece, shown, declarations));
  const positions = new Map<NodeId, Position>();
  for (const [id, { x, y }] of arrange(piece, shown, declarations))
    positions.set(id, { x: x + corner.x, y: y + corner.y });
  for (const [id, owner] of hidden) {
    const [own, from, to] = [piece.nodes[id].position, piece.nodes[owner].position, positions.get(owner)];
    if (own && from && to) positions.set(id, { x: own.x + to.x - from.x, y: own.y + to.y - from.y });
  }
  return placeNodes(piece, positions);
}

/** Moves these nodes down together, as little as it takes for none to cover another node that is in sight. */
function lowerClear(piece: Piece, moved: ReadonlySet<NodeId>, declarations: Declarations): Piece {
  const hidden = hiddenByFolds(piece);
  const shown = Object.keys(piece.nodes).filter((id) => !hidden.has(id));
  const [own, others] = [true, false].map((moves) =>
    boxesOf(
      piece,
      shown.filter((id) => moved.has(id) === moves),
      declarations,
    ),
  );
  const barred = own.flatMap((box) =>
    others
      .filter((other) => overlap({ ...box, y: other.y }, other))
      .map((other) => ({ from: other.y - box.y - box.height, to: other.y + other.height - box.y })),
  );
  if (!barred.some(({ from, to }) => from < 0 && to > 0)) return piece;
  let y = 0;
  for (const { from, to } of barred.sort((a, b) => a.from - b.from)) if (from - GAP.y < y) y = Math.max(y, to + GAP.y);
  return shiftNodes(piece, moved, { x: 0, y });
}

/** Moves a node that was put on a wire, and what feeds it, to the left until none crowds the next, and off other nodes. */
export function makeRoom(piece: Piece, id: NodeId, parent: NodeId, declarations: Declarations): Piece {
  const nudge = (before: Piece, moved: Iterable<NodeId>, from: NodeId, to: NodeId): Piece => {
    const [left, right] = [boxOf(before.nodes[from], declarations), before.nodes[to].position];
    const lacking = left && right ? left.x + left.width + GAP.x - right.x : 0;
    return lacking > 0 ? shiftNodes(before, moved, { x: -lacking, y: 0 }) : before;
  };
  const child = piece.nodes[id].children.at(-1);
  const clear = nudge(piece, [id], id, parent);
  const spread = child && !isOn(piece.nodes[id], 'folded') ? nudge(clear, subgraph(piece, [child]), child, id) : clear;
  const moved = Object.keys(piece.nodes).filter((each) => spread.nodes[each] !== piece.nodes[each]);
  return lowerClear(spread, new Set([id, ...moved]), declarations);
}
