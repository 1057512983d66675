/** How much room nodes take on the canvas. Sizes follow from the piece alone, so layout needs no page. */
import type { GraphNode, NodeId, Piece, Position } from '../graph/piece.ts';
import { type Declarations, isOn } from './reach.ts';

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Box extends Position, Size {}

/** All in canvas pixels. */
export const CARD = { width: 164, height: 94, header: 24, row: 18 } as const;
export const GAP = { x: 44, y: 20 } as const;
const REMARK = { width: 220, line: 17, padding: 20, letters: 31 } as const;

/** Past this many, ordered inputs share one socket and the wires carry the numbers. */
const MOST_ROWS = 32;

/** Whether a node lists its inputs, each with its own socket. */
export const listsInputs = (node: GraphNode, declarations: Declarations): boolean =>
  Boolean(declarations.get(node.type)?.ordered) && node.children.length <= MOST_ROWS && !isOn(node, 'folded');

export function sizeOf(node: GraphNode, declarations: Declarations): Size {
  const remark = declarations.get(node.type)?.remark;
  if (remark) {
    const paragraphs = (node.properties[remark] ?? '').split('\n');
    const lines = paragraphs.reduce((sum, text) => sum + Math.max(1, Math.ceil(text.length / REMARK.letters)), 0);
    return { width: REMARK.width, height: REMARK.padding + REMARK.line * Math.min(40, Math.max(2, lines)) };
  }
  // The last row is a free socket.
  const rows = listsInputs(node, declarations) ? node.children.length + 1 : 0;
  return { width: CARD.width, height: CARD.height + rows * CARD.row };
}

export const boxOf = (node: GraphNode, declarations: Declarations): Box | undefined =>
  node.position && { ...node.position, ...sizeOf(node, declarations) };

/** The boxes of those of these nodes that have a position. */
export const boxesOf = (piece: Piece, ids: Iterable<NodeId>, declarations: Declarations): Box[] =>
  [...ids].flatMap((id) => boxOf(piece.nodes[id], declarations) ?? []);

export const overlap = (a: Box, b: Box, margin = 0): boolean =>
  a.x < b.x + b.width + margin &&
  b.x < a.x + a.width + margin &&
  a.y < b.y + b.height + margin &&
  b.y < a.y + a.height + margin;

export const contains = (box: Box, { x, y }: Position): boolean =>
  x >= box.x && x <= box.x + box.width && y >= box.y && y <= box.y + box.height;

export function boundsOf(boxes: Iterable<Box>): Box {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { x, y, width, height } of boxes) {
    left = Math.min(left, x);
    top = Math.min(top, y);
    right = Math.max(right, x + width);
    bottom = Math.max(bottom, y + height);
  }
  if (left === Infinity) return { x: 0, y: 0, width: 0, height: 0 };
  return { x: left, y: top, width: right - left, height: bottom - top };
}

/** The first place at or below `wanted` where it covers none of `taken`. */
export function clearOf(wanted: Box, taken: readonly Box[]): Box {
  const column = { ...wanted, height: Infinity };
  let box = wanted;
  for (const other of taken.filter((each) => overlap(column, each, GAP.y)).sort((a, b) => a.y - b.y))
    if (overlap(box, other, GAP.y)) box = { ...box, y: other.y + other.height + GAP.y };
  return box;
}

/** Positions are saved, so they are whole numbers. */
export function placeNodes(piece: Piece, positions: Iterable<readonly [NodeId, Position]>): Piece {
  let nodes: Record<NodeId, GraphNode> | undefined;
  for (const [id, wanted] of positions) {
    const node = piece.nodes[id];
    const position = { x: Math.round(wanted.x), y: Math.round(wanted.y) };
    if (node.position?.x === position.x && node.position.y === position.y) continue;
    nodes ??= { ...piece.nodes };
    nodes[id] = { ...node, position };
  }
  return nodes ? { ...piece, nodes } : piece;
}

export const shiftNodes = (piece: Piece, ids: Iterable<NodeId>, by: Position): Piece =>
  placeNodes(
    piece,
    [...ids].flatMap((id) => {
      const { position } = piece.nodes[id];
      return position ? [[id, { x: position.x + by.x, y: position.y + by.y }] as const] : [];
    }),
  );
