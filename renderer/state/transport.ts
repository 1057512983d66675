/** Where playback stands. Views write `cursor` and `loop`; the player follows them and writes the rest. */
import { create } from 'zustand';
import type { Score } from '../../core/api/score.ts';
import type { NodeId } from '../../core/graph/piece.ts';

interface TransportState {
  playing: boolean;
  /** Where playing starts, in seconds. Each new object is a seek, also to the same time. */
  cursor: { time: number };
  /** The playhead, in seconds. It changes on every frame while playing, so subscribe to it outside React. */
  position: number;
  loop?: { start: number; end: number };
  /** The one node that is playing on its own, if it is not the whole piece. */
  node?: NodeId;
  /** During a live performance, its recent notes, which the roll shows instead of the rendered score. */
  performed?: Score;
  /** The nodes that are running in a live performance. */
  running: ReadonlySet<NodeId>;
  /** A note to sound at once, as when one is drawn or a key of the roll is pressed. */
  audition?: { instrument: number; octave: number; decibels: number };
}

export const useTransport = create<TransportState>(() => ({
  playing: false,
  cursor: { time: 0 },
  position: 0,
  running: new Set(),
}));

export const seek = (time: number): void =>
  useTransport.setState({ cursor: { time: Math.max(0, time) }, position: Math.max(0, time) });
