import { type PointerEvent, useState } from 'react';
import type { NodeId, Position } from '../../core/graph/piece.ts';
import { type Box, boundsOf, overlap } from '../../core/restructure/boxes.ts';
import { currentScene } from './scene.ts';
import { currentSelection, extendsSelection, selectInPlace } from './selection.ts';
import { focusCanvas, pagePointOf, toCanvas } from './view.ts';

const between = (...corners: Position[]): Box => boundsOf(corners.map(({ x, y }) => ({ x, y, width: 0, height: 0 })));

export const isGround = (target: EventTarget): boolean =>
  target instanceof Element && target.matches('.react-flow__pane');

/**
 * Dragging on the ground with Shift adds the nodes in a box to the selection; with Control or Command it selects only
 * them. React Flow's own box would miss the nodes that are only painted. The box is in the page.
 */
export function useBoxSelect() {
  const [box, setBox] = useState<{ start: Position; end: Position; kept: readonly NodeId[] }>();
  const handlers = {
    onPointerDownCapture(event: PointerEvent<HTMLElement>) {
      if (event.button !== 0 || !extendsSelection(event) || !isGround(event.target)) return;
      // With no mouse event to follow, the view does not pan.
      event.preventDefault();
      event.currentTarget.setPointerCapture(event.pointerId);
      focusCanvas();
      setBox({ start: pagePointOf(event), end: pagePointOf(event), kept: event.shiftKey ? currentSelection() : [] });
    },
    onPointerMoveCapture(event: PointerEvent) {
      if (!box) return;
      const end = pagePointOf(event);
      setBox({ ...box, end });
      const area = between(toCanvas(box.start), toCanvas(end));
      const inside = [...currentScene().cards.values()].filter((card) => overlap(card, area)).map(({ id }) => id);
      const ids = [...new Set([...box.kept, ...inside])];
      if (ids.join() !== currentSelection().join()) selectInPlace(ids);
    },
    onLostPointerCapture: () => setBox(undefined),
  };
  return { box: box && between(box.start, box.end), handlers };
}
