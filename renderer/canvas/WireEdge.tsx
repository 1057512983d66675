import type { EdgeProps } from '@xyflow/react';
import { memo } from 'react';
import { usePiece } from '../state/piece.ts';
import type { FlowEdge } from './flow-elements.ts';
import { sameInput, useCanvas } from './state.ts';
import { curveBetween, pathOf, pointOn } from './wire-shape.ts';

export const WireEdge = memo(function WireEdge({ data: { wire }, ...ends }: EdgeProps<FlowEdge>) {
  const state = useCanvas(({ wire: selected, dropWire, lifted }) =>
    sameInput(wire, lifted)
      ? 'lifted'
      : sameInput(wire, dropWire)
        ? 'drop'
        : sameInput(wire, selected)
          ? 'selected'
          : '',
  );
  const near = usePiece(({ selection }) => selection.at(-1) === wire.parent || selection.at(-1) === wire.child);
  const curve = curveBetween({ x: ends.sourceX, y: ends.sourceY }, { x: ends.targetX, y: ends.targetY });
  const path = pathOf(curve);
  const label = pointOn(curve, 0.3);
  return (
    <g className="wire" data-state={state} data-near={near || undefined} data-silent={wire.silent || undefined}>
      <path className="wire-reach" d={path} />
      <path className="wire-line" d={path} />
      {wire.numbered && (
        <text className="wire-label" x={label.x} y={label.y}>
          {wire.index + 1}
        </text>
      )}
    </g>
  );
});
