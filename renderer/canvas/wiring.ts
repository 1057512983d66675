/** Drawing a wire, or carrying one by an end. It may be let go anywhere on a node, not only on a socket. */
import type { FinalConnectionState, Handle } from '@xyflow/react';
import { disconnect, whyNotConnect } from '../../core/graph/edit.ts';
import type { NodeId, Piece, Position } from '../../core/graph/piece.ts';
import { CARD } from '../../core/restructure/boxes.ts';
import { moveInput, wire } from '../../core/restructure/wires.ts';
import { openQuickAdd } from '../palette/quick-add.ts';
import { removeWire } from './edits.ts';
import { rowOfSocket } from './flow-elements.ts';
import { currentDeclarations, restructure } from './placed.ts';
import { cardAt, currentScene, socketOffset } from './scene.ts';
import { useCanvas } from './state.ts';
import { focusCanvas, isOverCanvas, pagePointOf, toCanvas } from './view.ts';

interface Ends {
  parent: NodeId;
  child: NodeId;
  index?: number;
}

/** The wire that letting go at this point of the canvas would make. `to` is the socket that it has snapped to. */
export function endsOf(from: Handle, to: Handle | null, point: Position): Ends | undefined {
  const scene = currentScene();
  const card = to ? scene.cards.get(to.nodeId) : cardAt(scene, point);
  if (!card || card.remark || card.id === from.nodeId) return undefined;
  if (from.type === 'target') return { parent: from.nodeId, child: card.id, index: rowOfSocket(from.id) };
  const row = Math.round((point.y - card.y - socketOffset(0)) / CARD.row);
  const index = rowOfSocket(to?.id) ?? (row >= 0 && row < card.rows ? row : undefined);
  return { parent: card.id, child: from.nodeId, index };
}

function withoutLifted(piece: Piece): Piece {
  const { lifted } = useCanvas.getState();
  return lifted ? disconnect(piece, lifted.parent, lifted.index) : piece;
}

export const refusalOf = ({ parent, child }: Ends): string | undefined =>
  whyNotConnect(withoutLifted(currentScene().piece), parent, child, currentDeclarations());

function connectEnds({ parent, child, index }: Ends): void {
  const { lifted } = useCanvas.getState();
  restructure(lifted ? 'Move wire' : 'Connect', (piece, declarations) => {
    const { children } = piece.nodes[parent];
    if (lifted?.parent !== parent) return wire(withoutLifted(piece), parent, child, declarations, index);
    if (children[lifted.index] !== child) return wire(withoutLifted(piece), parent, child, declarations, lifted.index);
    return moveInput(piece, parent, lifted.index, Math.min(index ?? lifted.index, children.length - 1));
  });
}

export function onConnectEnd(event: MouseEvent | TouchEvent, { fromHandle, toHandle }: FinalConnectionState): void {
  const inPage = pagePointOf('changedTouches' in event ? event.changedTouches[0] : event);
  const point = toCanvas(inPage);
  const { lifted } = useCanvas.getState();
  if (fromHandle && isOverCanvas(inPage)) {
    const ends = endsOf(fromHandle, toHandle, point);
    const overGround = !toHandle && !cardAt(currentScene(), point);
    const y = point.y - socketOffset();
    focusCanvas();
    if (ends) connectEnds(ends);
    else if (overGround && lifted) removeWire(lifted);
    else if (overGround && fromHandle.type === 'source')
      openQuickAdd(inPage, { at: { x: point.x, y }, from: fromHandle.nodeId });
    else if (overGround) {
      const into = { parent: fromHandle.nodeId, index: rowOfSocket(fromHandle.id) };
      openQuickAdd(inPage, { at: { x: point.x - CARD.width, y }, into });
    }
  }
  useCanvas.setState({ lifted: undefined });
}
