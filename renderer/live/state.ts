/** What the Live panel shows. */
import { create } from 'zustand';
import type { Input } from '../../core/api/arrangement.ts';
import type { NodeId } from '../../core/graph/piece.ts';
import type { Problem } from '../../core/graph/problem.ts';
import { type Listening, listeningOf } from '../../core/live/listening.ts';
import { currentPiece, usePiece } from '../state/piece.ts';
import { useRendered } from '../state/rendered.ts';

interface LiveState {
  activity?: 'performing' | 'replaying';
  /** Of the running performance, or else of the last one. */
  problems: readonly Problem[];
  /** The node that played notes are written into. */
  recording?: NodeId;
  last?: Input;
  /** The latest input of each slider, controller and the pad, and of each button and note that is down, by `nameOf`. */
  standing: ReadonlyMap<string, Input>;
  /** The MIDI key of the piano's first key. */
  lowestKey: number;
}

export const useLive = create<LiveState>(() => ({ problems: [], standing: new Map(), lowestKey: 60 }));

let known: { sources: unknown[]; listening: Listening } | undefined;

/** Of the open piece. */
export function listening(): Listening {
  const sources = [currentPiece(), useRendered.getState().declarations] as const;
  if (!known?.sources.every((source, i) => source === sources[i]))
    known = { sources: [...sources], listening: listeningOf(...sources) };
  return known.listening;
}

export function useListening(): Listening {
  useRendered((state) => state.declarations);
  return usePiece(listening);
}
