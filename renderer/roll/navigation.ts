/** Zooming and panning. */
import { useTransport } from '../state/transport.ts';
import { currentScene } from './scene.ts';
import { setSpans, useRoll } from './state.ts';
import { clamp, confined, type Direction, type Span, zoomed } from './view.ts';

export const ZOOM_STEP = 1.5;

function show(direction: Direction, span: Span): void {
  const { notes, extent } = currentScene();
  setSpans({ [direction]: confined(span, notes.plot[direction], extent[direction]) });
}

/** While editing, the view holds still, so that the notes do not slide away under the pointer. */
export function fit(): void {
  if (useRoll.getState().editing) setSpans(currentScene().whole);
  else useRoll.setState({ spans: {} });
}

/** About the point a `share` of the way along; by default the playhead if it is in sight, or else the middle. */
export function zoom(direction: Direction, factor: number, share?: number): void {
  const { view, whole, isPlayed } = currentScene();
  const span = view[direction];
  const playhead = (useTransport.getState().position - span.from) / span.size;
  const about = share ?? (direction === 'across' && isPlayed && playhead >= 0 && playhead <= 1 ? playhead : 0.5);
  show(direction, zoomed(span, factor, clamp(about, 0, 1), whole[direction]));
}

/** Moves the view right and down by this many pixels. A direction that is fitted has nothing more to show. */
export function pan(x: number, y: number): void {
  const { view } = currentScene();
  for (const [direction, share] of [
    ['across', x / view.width],
    ['up', -y / view.height],
  ] as const) {
    const { from, size } = view[direction];
    if (share !== 0 && !isFitted(direction)) show(direction, { from: from + share * size, size });
  }
}

export function isFitted(direction: Direction): boolean {
  const { editing, spans } = useRoll.getState();
  return !(editing?.spans ?? spans)[direction];
}

/** Pans just far enough to show this value. */
export function reveal(direction: Direction, value: number): void {
  const { from, size } = currentScene().view[direction];
  const next = clamp(from, value - 0.92 * size, value - 0.08 * size);
  if (!isFitted(direction) && (value < from + size / 100 || value > from + 0.97 * size))
    show(direction, { from: next, size });
}

/** Turns the page when the playhead leaves it, unless the composer has gone to look elsewhere. */
export function followPlayhead(position: number, before: number, isSeek: boolean): void {
  const { view, isPlayed } = currentScene();
  const { from, size } = view.across;
  const isInSight = (time: number): boolean => time >= from && time <= from + size;
  if (isPlayed && !isFitted('across') && !isInSight(position) && (isSeek || isInSight(before)))
    show('across', { from: position - size / 50, size });
}

/** `point` is in the plotting area: negative over the keyboard or the ruler. A pinch on a trackpad comes as Ctrl + wheel. */
export function turnWheel(event: WheelEvent, point: { x: number; y: number }): void {
  const { view } = currentScene();
  const unit = [1, 24, view.height][event.deltaMode];
  const [x, y] = [event.deltaX * unit, event.deltaY * unit];
  const factor = Math.exp(-clamp(y || x, -30, 30) / 110);
  const isZoom = event.ctrlKey || event.metaKey;
  if (event.altKey || (isZoom && event.shiftKey) || point.x < 0) zoom('up', factor, 1 - point.y / view.height);
  else if (isZoom || (point.y < 0 && Math.abs(y) > Math.abs(x))) zoom('across', factor, point.x / view.width);
  else if (event.shiftKey || isFitted('up')) pan(Math.abs(x) > Math.abs(y) ? x : y, 0);
  else pan(x, clamp(y, -view.height / 4, view.height / 4));
}
