/** Turns the pointer events of the roll into gestures. */
import { draw, editGesture, gripAt } from './edit-gestures.ts';
import { removeRows, startEditing } from './editing.ts';
import type { Gesture, Press } from './gesture.ts';
import { pan, turnWheel, zoom } from './navigation.ts';
import { currentScene } from './scene.ts';
import { usePointer, useRoll } from './state.ts';
import { thumbGesture } from './thumbs.ts';
import { clamp, KEYS_WIDTH, RULER_HEIGHT } from './view.ts';
import { keyboardGesture, panGesture, pickNote, rulerGesture } from './view-gestures.ts';

/** Pixels that a click may wander. */
const TREMOR = 3;
/** Pixels that two fingers must be apart, in a direction, for a pinch to zoom it. */
const LEAST_PINCH = 40;
const [LEFT_BUTTON, MIDDLE_BUTTON] = [0, 1];

function gestureFor(press: Press, { button, target }: PointerEvent): Gesture {
  const scene = currentScene();
  if (target instanceof Element && target.matches('.roll-thumb'))
    return thumbGesture(press, target.matches('.roll-thumb-up') ? 'up' : 'across');
  if (button === MIDDLE_BUTTON) return panGesture(press);
  if (button !== LEFT_BUTTON) {
    const held = scene.edited && press.x >= 0 && press.y >= 0 ? gripAt(scene, press) : undefined;
    return { click: () => held && removeRows(new Set([held.row])) };
  }
  if (press.y < 0) return scene.isPlayed && press.x >= 0 ? rulerGesture(press) : panGesture(press);
  if (press.x < 0) return scene.notes.plot.up === 'octave' ? keyboardGesture(press) : panGesture(press);
  return scene.edited ? editGesture(press) : { ...panGesture(press), click: () => pickNote(press) };
}

/** One finger has gone from `from` to `to` while the other stayed. */
function pinch(from: Press, to: Press, other: Press): void {
  const { width, height } = currentScene().view;
  for (const [direction, axis, share] of [
    ['across', 'x', other.x / width],
    ['up', 'y', 1 - other.y / height],
  ] as const) {
    const [before, after] = [Math.abs(from[axis] - other[axis]), Math.abs(to[axis] - other[axis])];
    if (Math.min(before, after) >= LEAST_PINCH) zoom(direction, after / before, share);
  }
}

export function listenToPointer(surface: HTMLElement, signal: AbortSignal): void {
  const pressOf = (event: MouseEvent): Press => {
    const { left, top } = surface.getBoundingClientRect();
    const [x, y] = [event.clientX - left - KEYS_WIDTH, event.clientY - top - RULER_HEIGHT];
    return { x, y, shift: event.shiftKey, free: event.altKey, mod: event.ctrlKey || event.metaKey };
  };
  const listen = <Type extends keyof HTMLElementEventMap>(
    type: Type,
    listener: (event: HTMLElementEventMap[Type]) => void,
  ) => surface.addEventListener(type, listener, { signal, passive: false });

  const pointers = new Map<number, Press>();
  let held: { gesture: Gesture; start: Press; last?: Press } | undefined;

  const release = (isClick = false): void => {
    const { gesture, last } = held ?? {};
    held = undefined;
    if (isClick && !last) gesture?.click?.();
    gesture?.end?.();
  };

  const scrollAtEdges = (dragged: typeof held): void => {
    if (!dragged?.last || held !== dragged) return;
    const { start, last } = dragged;
    const { width, height } = currentScene().view;
    const beyond = (position: number, size: number): number =>
      clamp((position - clamp(position, 0, size)) / 4, -20, 20);
    const [x, y] = [beyond(last.x, width), start.y < 0 ? 0 : beyond(last.y, height) / 3];
    if (x !== 0 || y !== 0) {
      pan(x, y);
      dragged.gesture.drag?.(last);
    }
    requestAnimationFrame(() => scrollAtEdges(dragged));
  };

  listen('pointerdown', (event) => {
    if (event.target instanceof Element && event.target.closest('button')) return;
    // Or else the middle button would start the browser's own scrolling, or paste.
    if (event.button === MIDDLE_BUTTON) event.preventDefault();
    surface.setPointerCapture(event.pointerId);
    const start = pressOf(event);
    pointers.set(event.pointerId, start);
    release();
    if (pointers.size === 1) held = { gesture: gestureFor(start, event), start };
  });
  listen('pointermove', (event) => {
    const press = pressOf(event);
    const before = pointers.get(event.pointerId);
    usePointer.setState({ point: press });
    if (!before) return;
    pointers.set(event.pointerId, press);
    const other = [...pointers.values()].find((pointer) => pointer !== press);
    if (other) return pinch(before, press, other);
    if (!held || (!held.last && Math.hypot(press.x - held.start.x, press.y - held.start.y) <= TREMOR)) return;
    const isFirst = !held.last;
    held.last = press;
    held.gesture.drag?.(press);
    if (isFirst && held.gesture.scrolls) scrollAtEdges(held);
  });
  listen('pointerup', () => release(true));
  listen('lostpointercapture', (event) => {
    pointers.delete(event.pointerId);
    release();
  });
  listen('pointerleave', () => usePointer.setState({ point: undefined }));
  listen('contextmenu', (event) => event.preventDefault());
  listen('dblclick', (event) => {
    const press = pressOf(event);
    const scene = currentScene();
    if (press.x < 0 || press.y < 0) return;
    if (!scene.edited) startEditing();
    else if (useRoll.getState().tool === 'select' && !gripAt(scene, press)) draw(press);
  });
  listen('wheel', (event) => {
    event.preventDefault();
    turnWheel(event, pressOf(event));
  });
  // A key may end the editing, or delete or undo the notes, in the middle of a drag.
  listen('keydown', ({ key }) => ['Shift', 'Alt', 'Control', 'Meta', ' '].includes(key) || release());
  const stop = useRoll.subscribe((now, before) => now.editing?.node !== before.editing?.node && release());
  signal.addEventListener('abort', () => {
    stop();
    release();
  });
}
