import { Handle, Position } from '@xyflow/react';
import { GripVertical } from 'lucide-react';
import { type PointerEvent, useState } from 'react';
import { useShallow } from 'zustand/react/shallow';
import type { GraphNode } from '../../core/graph/piece.ts';
import { CARD } from '../../core/restructure/boxes.ts';
import { moveInput } from '../../core/restructure/wires.ts';
import { edit, usePiece } from '../state/piece.ts';
import { inputSocket } from './flow-elements.ts';
import { socketOffset } from './scene.ts';
import { titleOf } from './title.ts';
import { pagePointOf, toCanvas } from './view.ts';

/** The numbered inputs of a node whose order matters, and a free socket. A row is dragged to its new place. */
export function InputRows({ node }: { node: GraphNode }) {
  const titles = usePiece(
    useShallow(({ piece }) => node.children.map((id) => piece.nodes[id] && titleOf(piece.nodes[id]))),
  );
  const [move, setMove] = useState<{ from: number; to: number; y: number }>();
  const yOf = (event: PointerEvent) => toCanvas(pagePointOf(event)).y;
  const rows = [...titles.keys()];
  const order = move ? rows.toSpliced(move.from, 1).toSpliced(move.to, 0, move.from) : rows;
  const top = (row: number) => socketOffset(row) - CARD.row / 2;
  return (
    <>
      {rows.map((row) => (
        <div
          key={row}
          className="card-input nodrag nopan"
          data-moving={move?.from === row || undefined}
          style={{ top: top(order.indexOf(row)) }}
          title="Drag to reorder"
          onPointerDown={(event) => {
            if (event.button !== 0) return;
            event.currentTarget.setPointerCapture(event.pointerId);
            setMove({ from: row, to: row, y: yOf(event) });
          }}
          onPointerMove={(event) => {
            if (!move) return;
            const to = move.from + Math.round((yOf(event) - move.y) / CARD.row);
            setMove({ ...move, to: Math.max(0, Math.min(rows.length - 1, to)) });
          }}
          onPointerUp={() => move && edit('Reorder inputs', (piece) => moveInput(piece, node.id, move.from, move.to))}
          onLostPointerCapture={() => setMove(undefined)}
        >
          <b>{order.indexOf(row) + 1}</b>
          <span>{titles[row]}</span>
          <GripVertical size={11} aria-hidden />
        </div>
      ))}
      <div className="card-input free" style={{ top: top(rows.length) }}>
        <b>{rows.length + 1}</b>
        <span>add an input</span>
      </div>
      {[...rows, rows.length].map((row) => (
        <Handle
          key={row}
          id={inputSocket(row)}
          className={row === rows.length ? 'row free' : 'row'}
          type="target"
          position={Position.Left}
          style={{ top: socketOffset(row) }}
        />
      ))}
    </>
  );
}
