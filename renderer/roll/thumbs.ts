/** The scroll bars, which show only in a direction that has more to see. */
import type { Gesture, Press } from './gesture.ts';
import { isFitted, pan } from './navigation.ts';
import { currentScene, type Scene } from './scene.ts';
import type { Direction } from './view.ts';

/** Pixels. */
const SHORTEST = 28;

/** In pixels from the left or the bottom; `gearing` is how far the view moves for each that the thumb does. */
export function thumbOf(
  { view, extent, whole }: Scene,
  direction: Direction,
): { start: number; length: number; gearing: number } | undefined {
  const { from, size } = view[direction];
  const track = direction === 'across' ? view.width : view.height;
  const min = Math.min(from, extent[direction].min, whole[direction].from);
  const max = Math.max(from + size, extent[direction].max, whole[direction].from + whole[direction].size);
  const unseen = max - min - size;
  const length = Math.max(SHORTEST, (track * size) / (max - min));
  if (isFitted(direction) || length > track - 4) return undefined;
  return {
    start: ((from - min) / unseen) * (track - length),
    length,
    gearing: ((unseen / size) * track) / (track - length),
  };
}

export function thumbGesture(press: Press, direction: Direction): Gesture {
  const thumb = thumbOf(currentScene(), direction);
  if (!thumb) return {};
  const { width, height } = currentScene().view;
  const room = (direction === 'across' ? width : height) - thumb.length - thumb.start;
  let moved = 0;
  return {
    drag(to) {
      const wanted = Math.max(-thumb.start, Math.min(room, direction === 'across' ? to.x - press.x : press.y - to.y));
      const by = (wanted - moved) * thumb.gearing;
      moved = wanted;
      if (direction === 'across') pan(by, 0);
      else pan(0, -by);
    },
  };
}
