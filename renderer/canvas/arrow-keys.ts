/** Arrows walk the graph along its wires; with Shift they nudge the selection. */
import type { KeyboardEvent } from 'react';
import type { NodeId } from '../../core/graph/piece.ts';
import { shiftNodes } from '../../core/restructure/boxes.ts';
import { withFolded } from '../../core/restructure/reach.ts';
import { select } from '../state/piece.ts';
import { restructurePlaced } from './placed.ts';
import { cardFor, currentScene } from './scene.ts';
import { currentSelection } from './selection.ts';

const DIRECTIONS: Readonly<Record<string, { x: number; y: number }>> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};
const NUDGE = 10;

/** Left and right follow a wire if there is one. Otherwise the nearest node that way is next. */
function neighbour(id: NodeId | undefined, way: { x: number; y: number }): NodeId | undefined {
  const scene = currentScene();
  const from = id && cardFor(scene, id);
  if (!from) return scene.piece.root;
  const wired = scene.wires.flatMap(({ parent, child }) =>
    way.x < 0 && parent === from.id ? child : way.x > 0 && child === from.id ? parent : [],
  );
  if (wired.length > 0) return wired[0];
  let best: { id?: NodeId; cost: number } = { cost: Infinity };
  for (const card of scene.cards.values()) {
    const [dx, dy] = [card.x - from.x, card.y - from.y];
    const along = dx * way.x + dy * way.y;
    const cost = along + 3 * Math.abs(dx * way.y + dy * way.x);
    if (along > 0 && cost < best.cost) best = { id: card.id, cost };
  }
  return best.id;
}

export function onArrowKey(event: KeyboardEvent): void {
  const way = DIRECTIONS[event.key];
  if (!way || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  const selection = currentSelection();
  if (event.shiftKey) {
    const by = { x: way.x * NUDGE, y: way.y * NUDGE };
    restructurePlaced('Move', (piece) => shiftNodes(piece, withFolded(piece, selection), by), `nudge ${selection}`);
    return;
  }
  const next = neighbour(selection.at(-1), way);
  if (next) select([next]);
}
