import '@xyflow/react/dist/base.css';
import './canvas.css';
import './card.css';
import { ReactFlowProvider, useReactFlow, useStore } from '@xyflow/react';
import { type DragEvent, type KeyboardEvent, type MouseEvent, useEffect, useLayoutEffect, useRef } from 'react';
import { nodeLabel } from '../../core/graph/piece.ts';
import { runCommand } from '../commands/run.ts';
import { ContextMenu } from '../controls/ContextMenu.tsx';
import { draggedType } from '../palette/dragged-type.ts';
import { select, usePiece } from '../state/piece.ts';
import { usePreference } from '../state/preferences.ts';
import { additionAt, addNode } from './add.ts';
import { onArrowKey } from './arrow-keys.ts';
import { contextEntries, quickAdd } from './commands.ts';
import { isLarge } from './culling.ts';
import { EmptyState } from './EmptyState.tsx';
import { namedBySelection } from './edits.ts';
import { Graph } from './Graph.tsx';
import { Minimap } from './Minimap.tsx';
import { cancelDrag } from './node-drag.ts';
import { cardAt, currentScene, useScene } from './scene.ts';
import { selectInPlace, wasSelectedInPlace } from './selection.ts';
import { setDropWire, useCanvas } from './state.ts';
import { Toolbar } from './Toolbar.tsx';
import { isGround, useBoxSelect } from './use-box-select.ts';
import { attachView, fit, focusCanvas, keepFitted, pagePointOf, reveal, toCanvas, trackPointer } from './view.ts';

/** Cards enlarge their print by a step below each of these zooms, so that it can still be read. */
const FAR = [0.88, 0.62];

function onDoubleClick(event: MouseEvent): void {
  if (!(event.target instanceof Element) || event.target.closest('input, textarea, button')) return;
  if (isGround(event.target) || event.target.closest('.wire')) quickAdd(pagePointOf(event));
  else if (event.target.closest('.card') && namedBySelection().length > 0) select(namedBySelection());
  else if (event.target.closest('.card-header, .remark')) void runCommand('rename');
  else if (event.target.closest('.card.stacked')) void runCommand('folded');
}

function onKeyDown(event: KeyboardEvent): void {
  if (event.target !== event.currentTarget) return;
  if (event.key !== 'Escape') onArrowKey(event);
  else if (useCanvas.getState().drag) cancelDrag();
  else selectInPlace([]);
}

function onPointerMove(event: MouseEvent): void {
  // React also sends up the moves over the context menu, whose commands act where it was opened.
  if (!(event.target instanceof Node) || !event.currentTarget.contains(event.target)) return;
  const overTools = event.target instanceof Element && event.target.closest('.canvas-toolbar');
  trackPointer(overTools ? undefined : pagePointOf(event));
  const scene = currentScene();
  if (event.buttons !== 0 || !isLarge(scene) || !isGround(event.target)) return;
  const hovered = cardAt(scene, toCanvas(pagePointOf(event)))?.id;
  if (hovered !== useCanvas.getState().hovered) useCanvas.setState({ hovered });
}

function onTypeDrag(event: DragEvent): void {
  const declaration = draggedType(event);
  if (!declaration) return;
  event.preventDefault();
  const addition = additionAt(declaration, toCanvas(pagePointOf(event)));
  setDropWire(event.type === 'dragover' ? addition.on : undefined);
  if (event.type !== 'drop') return;
  focusCanvas();
  addNode(declaration, addition);
}

/** Fits each piece as it opens, and brings into sight what is selected in another view. */
function useFollowing(): void {
  const opened = usePiece((state) => state.opened);
  const selection = usePiece((state) => state.selection);
  const ready = useStore((state) => state.width > 0 && state.panZoom !== null);
  const size = useStore((state) => `${state.width} ${state.height}`);
  useLayoutEffect(() => {
    if (ready) fit();
  }, [opened, ready]);
  useEffect(keepFitted, [size]);
  useEffect(() => {
    if (!wasSelectedInPlace(selection)) reveal(selection);
  }, [selection]);
}

function Announcement() {
  const text = usePiece(({ selection, piece }) =>
    selection.length === 1 && selection[0] in piece.nodes
      ? nodeLabel(piece.nodes[selection[0]])
      : `${selection.length} nodes`,
  );
  return (
    <div className="canvas-announcement" aria-live="polite">
      {text} selected
    </div>
  );
}

function Surface() {
  const element = useRef<HTMLDivElement>(null);
  const { getViewport, setViewport } = useReactFlow();
  const scene = useScene();
  const [minimap] = usePreference('minimap', true);
  const far = useStore((state) => FAR.filter((zoom) => state.transform[2] < zoom).length);
  const { box, handlers } = useBoxSelect();
  useLayoutEffect(() => {
    if (element.current) attachView({ element: element.current, getViewport, setViewport });
    return () => attachView(undefined);
  }, [getViewport, setViewport]);
  useFollowing();
  return (
    <ContextMenu commands={contextEntries}>
      <div
        ref={element}
        className="canvas"
        role="application"
        aria-label="Graph"
        aria-description="Arrows walk along the wires. Tab adds a node; press it twice to leave."
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the canvas takes the keys for all of its nodes
        tabIndex={0}
        {...{ ...handlers, onDoubleClick, onKeyDown, onPointerMove }}
        data-far={far || undefined}
        onPointerDown={({ target }) => (target as Element).closest('input, textarea') || focusCanvas()}
        onKeyUp={({ key, target, currentTarget }) => {
          if (key === 'Tab' && target === currentTarget) currentTarget.dataset.tabbedTo = '';
        }}
        onBlur={({ currentTarget }) => delete currentTarget.dataset.tabbedTo}
        onPointerLeave={() => document.querySelector('[role=menu]') || trackPointer(undefined)}
        onContextMenuCapture={({ target }) => isGround(target) && selectInPlace([])}
        onDragEnter={onTypeDrag}
        onDragOver={onTypeDrag}
        onDragLeave={() => setDropWire(undefined)}
        onDrop={onTypeDrag}
      >
        <Graph scene={scene} />
        {scene.cards.size === 1 && scene.hidden.size === 0 && <EmptyState />}
        <Toolbar />
        {minimap && <Minimap scene={scene} />}
        {box && (
          <div className="canvas-box" style={{ left: box.x, top: box.y, width: box.width, height: box.height }} />
        )}
        <Announcement />
      </div>
    </ContextMenu>
  );
}

export function Canvas() {
  return (
    <ReactFlowProvider>
      <Surface />
    </ReactFlowProvider>
  );
}
