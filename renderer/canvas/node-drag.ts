/** Dragging nodes. React Flow moves the one under the pointer, and the rest of the selection follows it. */
import type { NodeChange, OnNodeDrag } from '@xyflow/react';
import { DEFINITION, type NodeId } from '../../core/graph/piece.ts';
import { shiftNodes } from '../../core/restructure/boxes.ts';
import { takesInputs, withFolded } from '../../core/restructure/reach.ts';
import { insertWithRoom } from './add.ts';
import type { FlowNode } from './flow-elements.ts';
import { currentDeclarations, restructurePlaced } from './placed.ts';
import { currentScene, dragged } from './scene.ts';
import { currentSelection, extendsSelection, selectInPlace } from './selection.ts';
import { setDropWire, useCanvas } from './state.ts';
import { wireThrough } from './wire-shape.ts';

/** A node that has no wires yet goes onto the wire that it is dropped on. */
let insertable: NodeId | undefined;

export const onNodeDragStart: OnNodeDrag<FlowNode> = (event, { id }) => {
  const before = currentSelection();
  if (!before.includes(id)) selectInPlace(extendsSelection(event) ? [...before, id] : [id]);
  const { piece, wires } = currentScene();
  const ids = withFolded(piece, currentSelection());
  const node = piece.nodes[id];
  const isFree =
    ids.size === 1 && id !== piece.root && !wires.some(({ parent, child }) => parent === id || child === id);
  insertable = isFree && node.type !== DEFINITION && takesInputs(node, currentDeclarations()) ? id : undefined;
  useCanvas.setState({ drag: { ids, by: { x: 0, y: 0 } } });
};

export function onNodesChange(changes: NodeChange<FlowNode>[]): void {
  const ids = useCanvas.getState().drag?.ids;
  const scene = currentScene();
  for (const change of changes) {
    if (!ids || change.type !== 'position' || !change.position) continue;
    const card = scene.cards.get(change.id);
    if (!card) continue;
    const drag = { ids, by: { x: change.position.x - card.x, y: change.position.y - card.y } };
    useCanvas.setState({ drag });
    if (insertable) setDropWire(wireThrough(scene, dragged(card, drag)));
  }
}

export function cancelDrag(): void {
  useCanvas.setState({ drag: undefined, dropWire: undefined });
}

export function onNodeDragStop(): void {
  const { drag, dropWire } = useCanvas.getState();
  if (!drag) return;
  restructurePlaced(dropWire ? 'Insert on a wire' : 'Move', (piece, declarations) => {
    const present = [...drag.ids].filter((id) => id in piece.nodes);
    const moved = shiftNodes(piece, present, drag.by);
    return dropWire && present[0] === insertable ? insertWithRoom(moved, dropWire, present[0], declarations) : moved;
  });
  cancelDrag();
}
