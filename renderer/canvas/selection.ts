/** The shared selection, as the canvas changes it. */
import type { NodeId } from '../../core/graph/piece.ts';
import type { Input } from '../../core/restructure/wires.ts';
import { select, usePiece } from '../state/piece.ts';
import { useCanvas } from './state.ts';

export const currentSelection = (): readonly NodeId[] => usePiece.getState().selection;

/** The selected nodes but the root, which cannot be deleted, copied or switched off. */
export function selectedNodes(): NodeId[] {
  const { selection, piece } = usePiece.getState();
  return selection.filter((id) => id !== piece.root);
}

const sets = new WeakMap<readonly NodeId[], Set<NodeId>>();

export function useIsSelected(id: NodeId): boolean {
  return usePiece(({ selection }) => {
    if (!sets.has(selection)) sets.set(selection, new Set(selection));
    return sets.get(selection)?.has(id) ?? false;
  });
}

let madeHere: readonly NodeId[] | undefined;

/** Selects what the pointer is on, so the view must not move. */
export function selectInPlace(ids: readonly NodeId[]): void {
  madeHere = ids;
  select(ids);
}

export const wasSelectedInPlace = (selection: readonly NodeId[]): boolean => selection === madeHere;

export const toggled = (ids: readonly NodeId[], id: NodeId): NodeId[] =>
  ids.includes(id) ? ids.filter((other) => other !== id) : [...ids, id];

export const extendsSelection = (event: { shiftKey: boolean; ctrlKey: boolean; metaKey: boolean }): boolean =>
  event.shiftKey || event.ctrlKey || event.metaKey;

export function selectWire({ parent, index }: Input): void {
  selectInPlace([]);
  useCanvas.setState({ wire: { parent, index } });
}

/** A wire is known by its place among the inputs, so it stays selected only while they stay as they are. */
export function followSelection(): void {
  usePiece.subscribe((now, before) => {
    const { wire, typing } = useCanvas.getState();
    const rewired = wire && now.piece.nodes[wire.parent]?.children !== before.piece.nodes[wire.parent]?.children;
    if (wire && (rewired || now.selection !== before.selection)) useCanvas.setState({ wire: undefined });
    if (typing && (now.opened !== before.opened || !now.piece.nodes[typing.id]))
      useCanvas.setState({ typing: undefined });
  });
}
