/** The scene as React Flow's nodes and edges. Unchanged ones keep their identity, so React Flow skips them. */
import { type Edge, type Node, type NodeHandle, Position as Side } from '@xyflow/react';
import type { NodeId } from '../../core/graph/piece.ts';
import type { Input } from '../../core/restructure/wires.ts';
import { type Card, dragged, type Scene, sameFields, socketOffset, type Wire } from './scene.ts';
import type { Drag } from './state.ts';

export type FlowNode = Node<{ card: Card }, 'card' | 'remark'>;
export type FlowEdge = Edge<{ wire: Wire }, 'wire'> & { data: { wire: Wire } };

export const OUTPUT = 'out';
export const inputSocket = (row?: number): string => `in${row ?? ''}`;
export const rowOfSocket = (socket: string | null | undefined): number | undefined =>
  socket && /^in\d+$/.test(socket) ? Number(socket.slice(2)) : undefined;

const SOCKET = 10;

function socketsOf(card: Card): NodeHandle[] {
  const socket = (x: number, row?: number) => ({
    x: x - SOCKET / 2,
    y: socketOffset(row) - SOCKET / 2,
    width: SOCKET,
    height: SOCKET,
  });
  const rows = card.rows ? Array.from({ length: card.rows }, (_, row) => row) : card.input ? [undefined] : [];
  return [
    ...rows.map((row) => ({ ...socket(0, row), id: inputSocket(row), type: 'target' as const, position: Side.Left })),
    ...(card.output ? [{ ...socket(card.width), id: OUTPUT, type: 'source' as const, position: Side.Right }] : []),
  ];
}

const nodes = new WeakMap<Card, FlowNode>();

export function flowNode(card: Card, drag: Drag | undefined): FlowNode {
  const { id, x, y, width, height } = card;
  const node = nodes.get(card) ?? {
    ...{ id, width, height, position: { x, y }, measured: { width, height }, data: { card } },
    type: card.remark ? ('remark' as const) : ('card' as const),
    handles: socketsOf(card),
  };
  nodes.set(card, node);
  const moved = dragged(card, drag);
  return moved === card ? node : { ...node, position: { x: moved.x, y: moved.y }, zIndex: 1 };
}

const edgeId = ({ parent, index }: Input) => `${parent}:${index}`;

let earlier = new Map<string, FlowEdge>();

export function flowEdges(scene: Scene, mounted: ReadonlySet<NodeId>): FlowEdge[] {
  const edges = new Map<string, FlowEdge>();
  for (const wire of scene.wires) {
    if (!mounted.has(wire.parent) || !mounted.has(wire.child)) continue;
    const id = edgeId(wire);
    const targetHandle = inputSocket(scene.cards.get(wire.parent)?.rows ? wire.index : undefined);
    const before = earlier.get(id);
    const same = before?.targetHandle === targetHandle && sameFields(before.data.wire, wire);
    const ends = { source: wire.child, sourceHandle: OUTPUT, target: wire.parent, targetHandle };
    edges.set(
      id,
      same ? before : { id, type: 'wire', ...ends, data: { wire }, domAttributes: { 'aria-hidden': true } },
    );
  }
  earlier = edges;
  return [...edges.values()];
}
