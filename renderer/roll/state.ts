/** What the composer has chosen in the roll. None of it is part of the piece. */
import { create } from 'zustand';
import type { Dimension } from '../../core/api/space.ts';
import type { NodeId } from '../../core/graph/piece.ts';
import type { Rendering } from '../../core/traverse/results.ts';
import type { Box } from './plot.ts';
import type { Direction, Span } from './view.ts';

export type Spans = Partial<Record<Direction, Span>>;

export interface Editing {
  node: NodeId;
  /** The rows of the selected notes. */
  chosen: ReadonlySet<number>;
  /** The editor's own view, so that leaving it returns to the view of the piece. */
  spans: Spans;
}

interface RollState extends Record<Direction, Dimension> {
  /** A direction with no span stays fitted to the score. */
  spans: Spans;
  /** The plotting area, in CSS pixels. */
  size: { width: number; height: number };
  /** By default, bars if the piece states a tempo. */
  ruler?: 'seconds' | 'bars';
  /** The grid of each ruler: seconds, and shares of a whole note. 0 is none. */
  snap: { seconds: number; bars: number };
  tool: 'draw' | 'select';
  editing?: Editing;
  /** From the root to the node that made the note last clicked. */
  path?: readonly NodeId[];
  /** The rendering of the node that is playing on its own. */
  alone?: Rendering;
}

export const useRoll = create<RollState>(() => ({
  across: 'time',
  up: 'octave',
  spans: {},
  size: { width: 0, height: 0 },
  snap: { seconds: 1 / 4, bars: 1 / 8 },
  tool: 'draw',
}));

/** What follows the pointer. It is apart from the rest so that moving the pointer repaints no note. */
export const usePointer = create<{
  /** In the plotting area. */
  point?: { x: number; y: number };
  /** The selection box being dragged. */
  box?: Box;
  /** The octave value of the key being pressed. */
  key?: number;
}>(() => ({}));

export function updateEditing(change: Partial<Editing>): void {
  const { editing } = useRoll.getState();
  if (editing) useRoll.setState({ editing: { ...editing, ...change } });
}

export const choose = (rows: Iterable<number>): void => updateEditing({ chosen: new Set(rows) });

export function setSpans(change: Spans): void {
  const { editing, spans } = useRoll.getState();
  if (editing) updateEditing({ spans: { ...editing.spans, ...change } });
  else useRoll.setState({ spans: { ...spans, ...change } });
}
