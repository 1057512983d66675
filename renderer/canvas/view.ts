/** The part of the canvas that is in sight, for code outside React. */
import type { Viewport } from '@xyflow/react';
import type { NodeId, Position } from '../../core/graph/piece.ts';
import { type Box, boundsOf, type Size } from '../../core/restructure/boxes.ts';
import { cardFor, currentScene } from './scene.ts';

export const ZOOM = { least: 0.02, most: 2.5 } as const;

/** In pixels of the page. */
const MARGIN = { x: 16, y: 18 } as const;
/** What a fitted graph leaves free at the top besides. */
const TOOLBAR = 32;
/** Below this zoom, nodes are too small to work on. */
const WORKABLE = 0.5;

interface View {
  element: HTMLElement;
  getViewport(): Viewport;
  setViewport(viewport: Viewport): unknown;
}

let view: View | undefined;
let fitted: Viewport | undefined;
/** In the page, while it is over the canvas. */
let pointer: Position | undefined;

export function attachView(attached: View | undefined): void {
  view = attached;
}

export function trackPointer(at: Position | undefined): void {
  pointer = at;
}

const frame = () => view?.element.getBoundingClientRect() ?? new DOMRect(0, 0, 800, 500);
const viewport = () => view?.getViewport() ?? { x: 0, y: 0, zoom: 1 };

export const focusCanvas = (): void => view?.element.focus({ preventScroll: true });

export const pagePointOf = ({ clientX, clientY }: { clientX: number; clientY: number }): Position => ({
  x: clientX,
  y: clientY,
});

export function toCanvas(inPage: Position): Position {
  const [{ left, top }, { x, y, zoom }] = [frame(), viewport()];
  return { x: (inPage.x - left - x) / zoom, y: (inPage.y - top - y) / zoom };
}

export function isOverCanvas({ x, y }: Position): boolean {
  const { left, top, right, bottom } = frame();
  return x >= left && x <= right && y >= top && y <= bottom;
}

export function middleOfView(): Position {
  const { left, top, width, height } = frame();
  return { x: left + width / 2, y: top + height / 2 };
}

/** Where in the page a command should act: under the pointer, or else in the middle of the canvas. */
export const pointOfAction = (): Position => pointer ?? middleOfView();

export function centreOn(point: Position, zoom = viewport().zoom): void {
  const { width, height } = frame();
  view?.setViewport({ x: Math.round(width / 2 - point.x * zoom), y: Math.round(height / 2 - point.y * zoom), zoom });
}

export function zoomBy(factor: number): void {
  centreOn(toCanvas(middleOfView()), Math.min(ZOOM.most, Math.max(ZOOM.least, viewport().zoom * factor)));
}

const middleOf = (box: Box): Position => ({ x: box.x + box.width / 2, y: box.y + box.height / 2 });

function zoomToHold({ width, height }: Size): number {
  const room = frame();
  return Math.min((room.width - 2 * MARGIN.x) / width, (room.height - 2 * MARGIN.y - TOOLBAR) / height);
}

function boundsOfNodes(ids?: readonly NodeId[]): Box {
  const scene = currentScene();
  return boundsOf(ids ? ids.flatMap((id) => cardFor(scene, id) ?? []) : scene.cards.values());
}

/** Shows these nodes, or all, as large as they fit but no larger than life. */
export function fit(ids?: readonly NodeId[]): void {
  const bounds = boundsOfNodes(ids);
  if (!bounds.width) return;
  const zoom = Math.max(ZOOM.least, Math.min(1, zoomToHold(bounds)));
  // A root on its own stands at the right, to leave room for what will feed it.
  const alone = !ids && currentScene().cards.size === 1;
  const middle = middleOf(bounds);
  const x = alone ? bounds.x + bounds.width + 3 * MARGIN.x - frame().width / 2 : middle.x;
  centreOn({ x, y: middle.y - TOOLBAR / 2 / zoom }, zoom);
  fitted = ids ? undefined : viewport();
}

/** After a change of size, fits the graph again unless the composer has moved the view since it was fitted. */
export function keepFitted(): void {
  const { x, y, zoom } = viewport();
  if (fitted?.x === x && fitted.y === y && fitted.zoom === zoom) fit();
}

/** After the graph has grown, fits it again if it was fitted and is still small enough to work on whole. */
export function keepInSight(): void {
  const bounds = boundsOfNodes();
  const { left, top } = frame();
  const { x, y, zoom } = viewport();
  const shows = (across: number, down: number) =>
    isOverCanvas({ x: left + x + across * zoom, y: top + y + down * zoom });
  const whole = shows(bounds.x, bounds.y) && shows(bounds.x + bounds.width, bounds.y + bounds.height);
  if (!whole && zoomToHold(bounds) >= WORKABLE) keepFitted();
}

/** Pans as little as it takes to bring these nodes into sight, and zooms out only if they would not fit. */
export function reveal(ids: readonly NodeId[]): void {
  const bounds = boundsOfNodes(ids);
  const { x, y, zoom } = viewport();
  if (!bounds.width) return;
  if (zoomToHold(bounds) < zoom) {
    fit(ids);
    return;
  }
  const { width, height } = frame();
  const shift = (start: number, size: number, room: number, margin: number) =>
    start < 0 ? margin - start : start + size > room ? room - margin - start - size : 0;
  const dx = shift(bounds.x * zoom + x, bounds.width * zoom, width, MARGIN.x);
  const dy = shift(bounds.y * zoom + y, bounds.height * zoom, height, MARGIN.y);
  if (dx || dy) view?.setViewport({ x: x + dx, y: y + dy, zoom });
}
