/** What the commands do to the selection. */
import { disconnect, setProperty } from '../../core/graph/edit.ts';
import { type NodeId, parentsByNode } from '../../core/graph/piece.ts';
import { boundsOf, boxesOf } from '../../core/restructure/boxes.ts';
import { define } from '../../core/restructure/definition.ts';
import { duplicate } from '../../core/restructure/fragment.ts';
import { tidy } from '../../core/restructure/layout.ts';
import { isOn, namedBy, type Switch, withFolded } from '../../core/restructure/reach.ts';
import { type Input, moveInput, removeAndHeal, takeOut } from '../../core/restructure/wires.ts';
import { currentPiece, edit, select } from '../state/piece.ts';
import { currentDeclarations, restructure, restructurePlaced } from './placed.ts';
import { currentSelection, selectedNodes, selectWire } from './selection.ts';
import { useCanvas } from './state.ts';
import { selectShown, settle } from './transfer.ts';
import { fit } from './view.ts';

export const removeWire = ({ parent, index }: Input): void =>
  edit('Remove wire', (piece) => disconnect(piece, parent, index));

export function deleteSelection(label = 'Delete'): void {
  const { wire } = useCanvas.getState();
  if (wire) removeWire(wire);
  else
    restructure(label, (piece, declarations) => removeAndHeal(piece, withFolded(piece, selectedNodes()), declarations));
}

export function takeOutSelection(): void {
  restructure('Take out of the wires', (piece, declarations) =>
    takeOut(piece, withFolded(piece, selectedNodes()), declarations),
  );
}

export function duplicateSelection(): void {
  let ids: NodeId[] = [];
  restructurePlaced('Duplicate', (piece, declarations) => {
    const { x, y, width, height } = boundsOf(boxesOf(piece, selectedNodes(), declarations));
    const { piece: doubled, copies } = duplicate(piece, withFolded(piece, selectedNodes()), declarations);
    ids = [...copies.values()];
    return settle(doubled, ids, { x: x + width / 2, y: y + height / 2 }, declarations);
  });
  selectShown(ids);
}

export const allAre = (name: Switch, ids: readonly NodeId[]): boolean =>
  ids.length > 0 && ids.every((id) => isOn(currentPiece().nodes[id], name));

const SWITCH_LABELS = {
  mute: ['Mute', 'Unmute'],
  bypass: ['Bypass', 'End bypass'],
  solo: ['Solo', 'End solo'],
  folded: ['Fold', 'Unfold'],
} as const;

/** Turns a switch on for all of these nodes, or off if it is on for all. */
export function flip(name: Switch, ids: readonly NodeId[]): void {
  const wasOn = allAre(name, ids);
  edit(SWITCH_LABELS[name][Number(wasOn)], (piece) =>
    ids.reduce((result, id) => setProperty(result, id, name, wasOn ? undefined : 'true'), piece),
  );
}

export function defineSelection(): void {
  let made: NodeId[] = [];
  restructurePlaced('Make a Definition', (piece, declarations) => {
    const defined = define(piece, selectedNodes(), declarations);
    made = defined.definitions;
    return defined.piece;
  });
  select(made);
}

/** What the last selected node names, such as the Definition of a Use. */
export function namedBySelection(): NodeId[] {
  const id = currentSelection().at(-1);
  return id ? namedBy(currentPiece(), currentDeclarations())(id) : [];
}

export function usesOfSelection(): NodeId[] {
  const piece = currentPiece();
  const id = currentSelection().at(-1);
  if (!id || !piece.nodes[id].name) return [];
  const named = namedBy(piece, currentDeclarations());
  return Object.keys(piece.nodes).filter((other) => named(other).includes(id));
}

/** The selected wire, or the first wire that leaves the selected node. */
export function selectedInput(): Input | undefined {
  const { wire } = useCanvas.getState();
  const [id, another] = selectedNodes();
  if (wire || !id || another) return wire;
  const piece = currentPiece();
  const parent = parentsByNode(piece).get(id)?.[0];
  return parent ? { parent, index: piece.nodes[parent].children.indexOf(id) } : undefined;
}

export const canShift = (input: Input | undefined, by: number): input is Input =>
  input !== undefined && currentPiece().nodes[input.parent].children[input.index + by] !== undefined;

export function shiftInput(input: Input | undefined, by: number): void {
  if (!canShift(input, by)) return;
  const wasWire = useCanvas.getState().wire;
  edit('Reorder inputs', (piece) => moveInput(piece, input.parent, input.index, input.index + by));
  if (wasWire) selectWire({ ...input, index: input.index + by });
}

/** Tidies the selection if it is several nodes, and otherwise everything. */
export function tidyUp(): void {
  const some = currentSelection().length > 1 ? currentSelection() : undefined;
  restructurePlaced('Tidy layout', (piece, declarations) =>
    tidy(piece, some ?? Object.keys(piece.nodes), declarations),
  );
  if (!some) fit();
}
