/** Paints nodes and wires as plain shapes: the minimap, and whatever of a large piece is not mounted. */
import type { Viewport } from '@xyflow/react';
import type { NodeId } from '../../core/graph/piece.ts';
import { CARD, overlap } from '../../core/restructure/boxes.ts';
import { categoryColour } from '../colours.ts';
import { dragged, type Scene } from './scene.ts';
import type { Drag } from './state.ts';
import { curveOf, hullOf } from './wire-shape.ts';

interface Painting {
  scene: Scene;
  viewport: Viewport;
  selection: ReadonlySet<NodeId>;
  failed: ReadonlySet<NodeId | undefined>;
  /** These are left out, and so are the wires among them. */
  mounted?: ReadonlySet<NodeId>;
  drag?: Drag;
}

/** Below this zoom, a name could not be read. */
const LEAST_FOR_NAMES = 0.28;

/** A 2D context takes no `var()`, so the element's own `color` resolves them. */
function colourResolver(element: HTMLElement): (css: string) => string {
  const known = new Map<string, string>();
  return (css) => {
    if (!known.has(css)) {
      element.style.color = css;
      known.set(css, getComputedStyle(element).color);
    }
    return known.get(css) ?? css;
  };
}

export function paint(
  canvas: HTMLCanvasElement,
  { scene, viewport, selection, failed, mounted, drag }: Painting,
): void {
  const context = canvas.getContext('2d');
  if (!context) return;
  const { clientWidth, clientHeight } = canvas;
  const { x, y, zoom } = viewport;
  const density = devicePixelRatio;
  const [width, height] = [Math.round(clientWidth * density), Math.round(clientHeight * density)];
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  context.reset();
  context.setTransform(zoom * density, 0, 0, zoom * density, x * density, y * density);
  const sight = { x: -x / zoom, y: -y / zoom, width: clientWidth / zoom, height: clientHeight / zoom };
  const colour = colourResolver(canvas);

  context.strokeStyle = colour('var(--line-strong)');
  // A line of one device pixel is drawn many times faster than a wider one.
  context.lineWidth = 1 / (zoom * density);
  const bundles = new Set<string>();
  for (const wire of scene.wires) {
    if (mounted?.has(wire.parent) && mounted.has(wire.child)) continue;
    const curve = curveOf(scene, wire, drag);
    if (!curve || !overlap(hullOf(curve), sight, 1)) continue;
    const [a, b, c, d] = curve;
    // Wires that come from far out of sight to one socket, alike to a tenth of their length, would cover each other.
    const distance = Math.max(sight.y - a.y, a.y - sight.y - sight.height);
    if (distance > sight.height) {
      const bundle = `${a.x} ${d.x} ${d.y} ${a.y < d.y} ${Math.round(10 * Math.log(Math.abs(d.y - a.y)))}`;
      if (bundles.has(bundle)) continue;
      bundles.add(bundle);
    }
    context.beginPath();
    context.moveTo(a.x, a.y);
    context.bezierCurveTo(b.x, b.y, c.x, c.y, d.x, d.y);
    context.stroke();
  }

  const named = zoom >= LEAST_FOR_NAMES && mounted;
  if (named) context.font = `600 20px ${getComputedStyle(canvas).fontFamily}`;
  for (const resting of scene.cards.values()) {
    const card = dragged(resting, drag);
    if (mounted?.has(card.id) || !overlap(card, sight)) continue;
    const own = failed.has(card.id) ? 'var(--error)' : categoryColour(card.category);
    context.fillStyle = colour(selection.has(card.id) ? 'var(--accent)' : own);
    context.globalAlpha = selection.has(card.id) || failed.has(card.id) ? 1 : card.wired && !card.remark ? 0.55 : 0.25;
    context.fillRect(card.x, card.y, Math.max(card.width, 2 / zoom), Math.max(card.height, 1 / zoom));
    if (!named) continue;
    const { name, type } = scene.piece.nodes[card.id];
    context.globalAlpha = 1;
    context.fillStyle = colour(selection.has(card.id) ? 'var(--on-accent)' : 'var(--text)');
    context.fillText((name ?? type).slice(0, 16), card.x + 8, card.y + CARD.height / 2 + 7, card.width - 16);
  }
}
