/** Keeps the layers of the roll up to date, at most once a frame, and each only when what it shows has changed. */
import { usePiece } from '../state/piece.ts';
import { useRendered } from '../state/rendered.ts';
import { useTransport } from '../state/transport.ts';
import { gripAt } from './edit-gestures.ts';
import { inkOf } from './ink.ts';
import { followPlayhead } from './navigation.ts';
import { paintGrid } from './paint-grid.ts';
import { notePainter } from './paint-notes.ts';
import { type Box, boxOf, noteAt } from './plot.ts';
import { remembered } from './remembered.ts';
import { noteOf } from './rows.ts';
import { currentScene, type Scene } from './scene.ts';
import type { Layer } from './shades.ts';
import { usePointer, useRoll } from './state.ts';
import { thumbOf } from './thumbs.ts';
import { acrossAt, clamp, SEMITONE, snapped, upAt, xOf } from './view.ts';
import { otherLoopEnd, SLACK } from './view-gestures.ts';
import { noteText, sceneLabel, valueText } from './words.ts';

function place(element: HTMLElement, box: Partial<Box> | undefined, { view }: Scene): void {
  element.hidden = !box;
  if (!box) return;
  // Far outside the view, a box would outgrow what CSS can hold.
  const [left, right] = [box.x ?? 0, (box.x ?? 0) + (box.width ?? 0)].map((x) => clamp(x, -50, view.width + 50));
  element.style.translate = `${left}px ${box.y ?? 0}px`;
  if (box.width !== undefined) element.style.width = `${right - left}px`;
  if (box.height !== undefined) element.style.height = `${box.height}px`;
}

/** What the pointer is on: its outline, a description and the cursor that says what a press would do. */
function underPointer(scene: Scene): { box?: Box; text?: string; cursor?: string } {
  const { point } = usePointer.getState();
  if (!point) return {};
  const { view, notes, edited, isPlayed } = scene;
  const { plot } = notes;
  const across = valueText(plot.across, acrossAt(view, point.x), scene);
  const up = valueText(plot.up, snapped(upAt(view, point.y), plot.up === 'octave' ? SEMITONE : 0), scene);
  if (point.x < 0) return point.y < 0 ? {} : { text: up, cursor: 'pointer' };
  if (point.y < 0 && !isPlayed) return { text: across };
  if (point.y < 0) {
    const cursor = otherLoopEnd(scene, point.x) === undefined ? 'pointer' : 'ew-resize';
    return { text: `${across} · click to play from here, drag to loop`, cursor };
  }
  const index = noteAt(plot, view, point, edited ? 0 : SLACK);
  if (index === undefined)
    return { text: `${up} · ${across}`, cursor: edited && useRoll.getState().tool === 'draw' ? 'crosshair' : '' };
  return {
    box: edited && notes.marks?.[index] ? undefined : boxOf(plot, view, index),
    text: noteText(noteOf(plot.score.event(index)), scene),
    cursor: !edited ? 'pointer' : gripAt(scene, point)?.grip === 'body' ? 'move' : 'ew-resize',
  };
}

/** `roll` holds the elements of Roll.tsx. Start afresh when the theme changes. */
export function keepPainted(roll: HTMLElement, signal: AbortSignal): void {
  const part = <Part extends HTMLElement>(name: string) => roll.querySelector(`.roll-${name}`) as Part;
  const [grid, ghosts, notes] = ['grid', 'ghosts', 'notes'].map(part<HTMLCanvasElement>);
  const [surface, readout, hover, box, loop, playhead] = ['surface', 'readout', 'hover', 'box', 'loop', 'playhead'].map(
    part,
  );
  const [acrossThumb, upThumb] = ['thumb-across', 'thumb-up'].map(part);
  const ink = inkOf(roll);
  let scene: Scene;

  // The arguments after the first only tell whether to paint again.
  const layerPainter = (canvas: HTMLCanvasElement) => {
    const paintNotes = notePainter(canvas);
    return remembered((layer: Layer | undefined, ..._inputs: unknown[]) => {
      canvas.hidden = !layer;
      if (layer) paintNotes(layer, { ...scene, ink, outlined: scene.edited !== undefined });
    });
  };
  const [showGhosts, showNotes] = [layerPainter(ghosts), layerPainter(notes)];
  const showGrid = remembered((key: number | undefined, ..._inputs: unknown[]) => {
    const { across, up, noteCount } = scene.notes.plot;
    const end =
      noteCount > 0 && !scene.edited && !useTransport.getState().performed ? scene.extent.across.max : Infinity;
    paintGrid(grid, { ...scene, ink, up, key, music: across === 'time' ? { start: 0, end } : undefined });
  });
  const showPointer = remembered((..._inputs: unknown[]) => {
    const under = underPointer(scene);
    place(hover, under.box, scene);
    place(box, usePointer.getState().box, scene);
    if (readout.textContent !== (under.text ?? '')) readout.textContent = under.text ?? '';
    const { x = 0, y = 0 } = usePointer.getState().point ?? {};
    readout.dataset.side = x > scene.view.width / 2 && y > scene.view.height - 60 ? 'left' : 'right';
    surface.style.cursor = under.cursor ?? '';
  });

  const paint = (): void => {
    scene = currentScene();
    const { view, hues, ticks, isPlayed } = scene;
    const { plot } = scene.notes;
    if (view.width < 1 || view.height < 1) return;
    const frame = `${JSON.stringify(view)} ${devicePixelRatio} ${document.fonts.status}`;
    const pointer = usePointer.getState();
    showGrid(
      pointer.key,
      frame,
      plot.across,
      plot.up,
      scene.extent.across.max,
      ticks.minor,
      scene.ruler,
      scene.settings,
    );
    showGhosts(scene.ghosts, frame, hues);
    showNotes(scene.notes, frame, hues);
    showPointer(pointer, frame, scene.notes, scene.ruler);
    const label = sceneLabel(scene);
    if (notes.ariaLabel !== label) notes.ariaLabel = label;
    notes.dataset.view = [view.across.from, view.across.size, view.up.from, view.up.size].join(' ');

    const [along, down] = [thumbOf(scene, 'across'), thumbOf(scene, 'up')];
    place(acrossThumb, along && { x: along.start, width: along.length }, scene);
    place(upThumb, down && { y: view.height - down.start - down.length, height: down.length }, scene);

    const { position, loop: region } = useTransport.getState();
    place(playhead, isPlayed ? { x: xOf(view, position) } : undefined, scene);
    const [start, end] = [xOf(view, region?.start ?? 0), xOf(view, region?.end ?? 0)];
    place(loop, isPlayed && region ? { x: start, width: end - start } : undefined, scene);
  };

  let frame = 0;
  const schedule = (): void => {
    frame ||= requestAnimationFrame(() => {
      frame = 0;
      paint();
    });
  };
  const stops = [
    ...[useRoll, usePointer, usePiece, useRendered].map((store) => store.subscribe(schedule)),
    useTransport.subscribe((now, before) => {
      const isSeek = now.cursor !== before.cursor;
      if (now.position !== before.position && (now.playing || isSeek) && !now.performed)
        followPlayhead(now.position, before.position, isSeek);
      schedule();
    }),
  ];
  document.fonts.addEventListener('loadingdone', schedule, { signal });
  // Painting at once keeps the canvases from being stretched for a frame while a panel is resized.
  const area = part('area');
  const observer = new ResizeObserver(() => {
    useRoll.setState({ size: { width: area.clientWidth, height: area.clientHeight } });
    paint();
  });
  observer.observe(area);
  signal.addEventListener('abort', () => {
    for (const stop of stops) stop();
    observer.disconnect();
    cancelAnimationFrame(frame);
  });
}
