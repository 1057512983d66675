/** Which file the open piece belongs to, and whether it has changed since it was saved. */
import { create } from 'zustand';
import type { Whereabouts } from '../../core/bridge/file.ts';
import type { Problem } from '../../core/graph/problem.ts';
import { usePiece } from './piece.ts';

export interface DocumentState extends Whereabouts {
  /** The revision of the piece that is on the disk; none if no state of it is. */
  savedRevision: number | undefined;
  /** Where to suggest saving a piece that was read from a Silence or MIDI file. */
  folder?: string;
  /** How often it has been saved since it was opened. */
  saves: number;
  /** What was noticed while reading its file. */
  warnings: readonly Problem[];
}

export const UNTITLED = 'Untitled';

export const useDocument = create<DocumentState>(() => ({
  id: crypto.randomUUID(),
  name: UNTITLED,
  stamp: null,
  savedRevision: usePiece.getState().revision,
  saves: 0,
  warnings: [],
}));

export const isUnsaved = (): boolean => usePiece.getState().revision !== useDocument.getState().savedRevision;

export const hasWorkToLose = (): boolean => isUnsaved() || useDocument.getState().draft !== undefined;

export function useUnsaved(): boolean {
  const saved = useDocument((state) => state.savedRevision);
  return usePiece((state) => state.revision !== saved);
}
