import { useReactFlow } from '@xyflow/react';
import { useEffect, useMemo, useRef } from 'react';
import type { NodeId } from '../../core/graph/piece.ts';
import { paint } from './paint.ts';
import type { Scene } from './scene.ts';
import { useCanvas } from './state.ts';
import { useMarks } from './use-marks.ts';
import { useViewChange } from './use-view-change.ts';

/** The nodes and wires of a large piece that are not mounted. */
export function Backdrop({ scene, mounted }: { scene: Scene; mounted: ReadonlySet<NodeId> }) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const flow = useReactFlow();
  const marks = useMarks();
  const moving = useCanvas((state) => state.drag?.ids);
  const movesPaint = useMemo(() => {
    if (!moving) return false;
    const painted = (id: NodeId) => !mounted.has(id) && scene.cards.has(id);
    return (
      [...moving].some(painted) ||
      scene.wires.some(({ parent, child }) =>
        moving.has(parent) ? painted(child) : moving.has(child) && painted(parent),
      )
    );
  }, [moving, mounted, scene]);
  const drag = useCanvas((state) => (movesPaint ? state.drag : undefined));
  const draw = useMemo(
    () => () => {
      if (canvas.current) paint(canvas.current, { scene, mounted, drag, viewport: flow.getViewport(), ...marks });
    },
    [scene, mounted, drag, flow, marks],
  );
  useEffect(draw, [draw]);
  useViewChange(draw);
  return <canvas ref={canvas} className="canvas-backdrop" />;
}
