import type { PointerEvent as ReactPointerEvent } from 'react';
import { newGesture } from '../state/piece.ts';

/** Pixels that a press may wander and still be a click. */
const SLACK = 3;

interface Drag {
  /** Pixels from where the press began. */
  move(by: { x: number; y: number; fine: boolean }, gesture: string): void;
  click?(): void;
  end?(): void;
}

/** Follows a press until it is let go, as one gesture. */
export function followDrag(press: ReactPointerEvent, { move, click, end }: Drag): void {
  if (press.button !== 0) return;
  const gesture = newGesture();
  const listening = new AbortController();
  const { signal } = listening;
  let moved = false;
  const onMove = (event: PointerEvent): void => {
    const [x, y] = [event.clientX - press.clientX, event.clientY - press.clientY];
    moved ||= Math.hypot(x, y) > SLACK;
    if (moved) move({ x, y, fine: event.shiftKey }, gesture);
  };
  const onEnd = (event: PointerEvent): void => {
    listening.abort();
    if (!moved && event.type === 'pointerup') click?.();
    end?.();
  };
  press.currentTarget.setPointerCapture(press.pointerId);
  window.addEventListener('pointermove', onMove, { signal });
  window.addEventListener('pointerup', onEnd, { signal });
  window.addEventListener('pointercancel', onEnd, { signal });
}
