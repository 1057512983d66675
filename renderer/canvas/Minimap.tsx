import { useStoreApi } from '@xyflow/react';
import { type PointerEvent, useEffect, useMemo, useRef } from 'react';
import { boundsOf } from '../../core/restructure/boxes.ts';
import { paint } from './paint.ts';
import type { Scene } from './scene.ts';
import { useMarks } from './use-marks.ts';
import { useViewChange } from './use-view-change.ts';
import { centreOn } from './view.ts';

const SIZE = { width: 132, height: 84 } as const;
const PADDING = 8;

/** The whole graph with a frame round what is in sight. It steps aside while all of the graph is. */
export function Minimap({ scene }: { scene: Scene }) {
  const map = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const frame = useRef<HTMLDivElement>(null);
  const store = useStoreApi();
  const marks = useMarks();
  const bounds = useMemo(() => boundsOf(scene.cards.values()), [scene]);
  const viewport = useMemo(() => {
    const zoom = Math.min((SIZE.width - PADDING) / bounds.width, (SIZE.height - PADDING) / bounds.height, 0.15);
    const x = SIZE.width / 2 - (bounds.x + bounds.width / 2) * zoom;
    return { x, y: SIZE.height / 2 - (bounds.y + bounds.height / 2) * zoom, zoom };
  }, [bounds]);

  const placeFrame = () => {
    if (!frame.current || !map.current) return;
    const { transform, width, height } = store.getState();
    const [x, y, zoom] = transform;
    const scale = viewport.zoom / zoom;
    Object.assign(frame.current.style, {
      translate: `${viewport.x - x * scale}px ${viewport.y - y * scale}px`,
      width: `${width * scale}px`,
      height: `${height * scale}px`,
    });
    const [left, top] = [bounds.x * zoom + x, bounds.y * zoom + y];
    const whole = left >= 0 && top >= 0 && left + bounds.width * zoom <= width && top + bounds.height * zoom <= height;
    map.current.classList.toggle('needless', whole);
  };
  useViewChange(placeFrame);
  useEffect(placeFrame);
  useEffect(() => {
    if (canvas.current) paint(canvas.current, { scene, viewport, ...marks });
  }, [scene, viewport, marks]);

  const steer = (event: PointerEvent<HTMLElement>) => {
    if (event.type === 'pointerdown') event.currentTarget.setPointerCapture(event.pointerId);
    if (!event.currentTarget.hasPointerCapture(event.pointerId)) return;
    const { left, top } = event.currentTarget.getBoundingClientRect();
    const { x, y, zoom } = viewport;
    centreOn({ x: (event.clientX - left - x) / zoom, y: (event.clientY - top - y) / zoom });
  };
  return (
    <div
      ref={map}
      className="canvas-minimap"
      style={SIZE}
      role="img"
      aria-label="Minimap"
      onPointerDown={steer}
      onPointerMove={steer}
    >
      <canvas ref={canvas} />
      <div ref={frame} />
    </div>
  );
}
