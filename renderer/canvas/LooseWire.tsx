import { type ConnectionLineComponentProps, EdgeLabelRenderer, useStore } from '@xyflow/react';
import { useMemo } from 'react';
import type { FlowNode } from './flow-elements.ts';
import { middleOfView, toCanvas } from './view.ts';
import { curveBetween, pathOf } from './wire-shape.ts';
import { endsOf, refusalOf } from './wiring.ts';

/** The wire that is being drawn, with the reason if it could not end where it is. */
export function LooseWire({ fromHandle, toHandle, fromX, fromY, toX, toY }: ConnectionLineComponentProps<FlowNode>) {
  const [from, to] = [
    { x: fromX, y: fromY },
    { x: toX, y: toY },
  ];
  const { parent, child } = endsOf(fromHandle, toHandle, to) ?? {};
  const refusal = useMemo(() => parent && child && refusalOf({ parent, child }), [parent, child]);
  const zoom = useStore((state) => state.transform[2]);
  // The reason opens towards the middle, so that no edge cuts it off.
  const middle = toCanvas(middleOfView());
  const curve = fromHandle.type === 'source' ? curveBetween(from, to) : curveBetween(to, from);
  return (
    <>
      <path className="loose-wire" data-state={refusal ? 'refused' : parent ? 'fits' : 'free'} d={pathOf(curve)} />
      {refusal && (
        <EdgeLabelRenderer>
          <div className="loose-wire-end" style={{ translate: `${toX}px ${toY}px`, scale: `${1 / zoom}` }}>
            <p className="loose-wire-refusal" data-left={toX > middle.x} data-above={toY > middle.y}>
              {refusal}
            </p>
          </div>
        </EdgeLabelRenderer>
      )}
    </>
  );
}
