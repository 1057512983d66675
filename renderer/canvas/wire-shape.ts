/** The curve of a wire, for drawing it and for finding what lies on it. */
import type { Position } from '../../core/graph/piece.ts';
import { type Box, boundsOf, contains, overlap } from '../../core/restructure/boxes.ts';
import { dragged, type Scene, socketOffset, type Wire } from './scene.ts';
import type { Drag } from './state.ts';

/** The four points of a cubic Bézier curve. */
export type Curve = readonly [Position, Position, Position, Position];

export function curveBetween(from: Position, to: Position): Curve {
  const run = to.x - from.x;
  const reach = run >= 0 ? Math.max(20, run / 2) : 20 + 6 * Math.sqrt(-run);
  return [from, { x: from.x + reach, y: from.y }, { x: to.x - reach, y: to.y }, to];
}

export function curveOf(scene: Scene, wire: Wire, drag?: Drag): Curve | undefined {
  const [child, parent] = [scene.cards.get(wire.child), scene.cards.get(wire.parent)];
  if (!child || !parent) return undefined;
  const [from, to] = [dragged(child, drag), dragged(parent, drag)];
  return curveBetween(
    { x: from.x + from.width, y: from.y + socketOffset() },
    { x: to.x, y: to.y + socketOffset(to.rows ? wire.index : undefined) },
  );
}

export const pathOf = ([a, b, c, d]: Curve): string => `M${a.x} ${a.y}C${b.x} ${b.y} ${c.x} ${c.y} ${d.x} ${d.y}`;

export function pointOn([a, b, c, d]: Curve, t: number): Position {
  const s = 1 - t;
  const mix = (axis: 'x' | 'y') =>
    s * s * s * a[axis] + 3 * s * s * t * b[axis] + 3 * s * t * t * c[axis] + t * t * t * d[axis];
  return { x: mix('x'), y: mix('y') };
}

export const hullOf = (curve: Curve): Box => boundsOf(curve.map(({ x, y }) => ({ x, y, width: 0, height: 0 })));

/** Of the wires that cross a box, the one that passes nearest its middle. */
export function wireThrough(scene: Scene, box: Box): Wire | undefined {
  const middle = { x: box.x + box.width / 2, y: box.y + box.height / 2 };
  let nearest: { wire?: Wire; distance: number } = { distance: Infinity };
  for (const wire of scene.wires) {
    const curve = curveOf(scene, wire);
    const hull = curve && hullOf(curve);
    if (!hull || !overlap(hull, box, 1)) continue;
    const steps = Math.min(200, 4 + Math.ceil((hull.width + hull.height) / 12));
    for (let step = 0; step <= steps; step++) {
      const point = pointOn(curve, step / steps);
      const distance = Math.hypot(point.x - middle.x, point.y - middle.y);
      if (distance < nearest.distance && contains(box, point)) nearest = { wire, distance };
    }
  }
  return nearest.wire;
}
