/** All that the roll shows at this moment, worked out from the stores. Each costly part is remembered. */
import type { Score } from '../../core/api/score.ts';
import { NOTE_ID } from '../../core/api/space.ts';
import type { GraphNode, Piece } from '../../core/graph/piece.ts';
import { type Settings, secondsPerBar, settingsOf } from '../../core/graph/settings.ts';
import type { OriginTree } from '../../core/score/origins.ts';
import type { Rendering } from '../../core/traverse/results.ts';
import { currentPiece, usePiece } from '../state/piece.ts';
import { useRendered } from '../state/rendered.ts';
import { useTransport } from '../state/transport.ts';
import { litBy } from './lit.ts';
import { at, type Plot, plotOf } from './plot.ts';
import { remembered } from './remembered.ts';
import { scoreOfRows } from './rows.ts';
import { huesOf, type Layer } from './shades.ts';
import { type Editing, useRoll } from './state.ts';
import { type Ticks, ticksOf } from './ticks.ts';
import { type Direction, type Extent, fitted, type Span, type View } from './view.ts';

interface Subject {
  notes: Layer;
  /** The rest of the piece, faint behind the notes being edited. */
  ghosts?: Layer;
  /** Seconds. */
  length: number;
  /** Where there is something to see, or room to draw. */
  extent: Record<Direction, Extent>;
  /** What fitting shows. */
  whole: Record<Direction, Span>;
  origins?: OriginTree;
  /** The node whose rows are shown in its own coordinates. An event's index is then its row. */
  edited?: GraphNode;
  /** The horizontal axis is the time in which the playhead moves. */
  isPlayed: boolean;
}

export interface Scene extends Subject {
  view: View;
  settings: Settings;
  hues: readonly string[];
  ruler: 'seconds' | 'bars';
  ticks: Ticks;
  /** Seconds that edits snap to, or 0. */
  step: number;
}

/** Seconds of a performance in sight, and the share of them that is past. */
const PERFORMANCE_WINDOW = 16;
const PAST_SHARE = 0.85;
/** The opacity of notes that are not those of the selected node. */
const DIMMED = 0.3;

const settingsFor = remembered((_root: GraphNode, _instruments: Piece['instruments']) => settingsOf(currentPiece()));
const huesFor = remembered((_instruments: Piece['instruments']) => huesOf(settingsOf(currentPiece()).instruments));
const piecePlot = remembered(plotOf);
const otherPlot = remembered(plotOf);
const rowsScore = remembered(scoreOfRows);
const litFor = remembered(litBy);
const layerFor = () =>
  remembered(
    (plot: Plot, marks: Uint8Array | undefined, lit: number, unlit: number): Layer => ({ plot, marks, lit, unlit }),
  );
const [notesLayer, ghostLayer] = [layerFor(), layerFor()];

const marksFor = remembered((count: number, chosen: ReadonlySet<number>) => {
  const marks = new Uint8Array(count);
  for (const row of chosen) marks[row] = 1;
  return marks;
});

function renderedSubject(rendering: Rendering): Subject {
  const { across, up } = useRoll.getState();
  const plot = piecePlot(rendering.score, across, up);
  const marks = litFor(rendering, usePiece.getState().selection);
  const { min, max } = plot.extent.across;
  const extent = { ...plot.extent, across: { min, max: across === 'time' ? Math.max(max, rendering.length) : max } };
  if (!Number.isFinite(extent.across.max)) extent.across.max = max;
  return {
    notes: notesLayer(plot, marks, 1, marks ? DIMMED : 1),
    length: rendering.length,
    extent,
    whole: { across: fitted(across, extent.across), up: fitted(up, extent.up) },
    origins: rendering.origins,
    isPlayed: across === 'time',
  };
}

/** The range that a performance has covered so far. It only grows, so that the roll does not breathe. */
let reached: (Extent & { up: string }) | undefined;

function performedSubject(score: Score): Subject {
  const { across, up, spans } = useRoll.getState();
  const { position } = useTransport.getState();
  const plot = otherPlot(score, across, up);
  const { min, max } = plot.extent.up;
  const before = reached?.up === up ? reached : { min, max };
  if (plot.noteCount > 0) reached = { up, min: Math.min(min, before.min), max: Math.max(max, before.max) };
  const extent = { ...plot.extent, up: reached ?? before };
  const size = spans.across?.size ?? PERFORMANCE_WINDOW;
  const scrolled = { from: Math.max(-size / 200, position - PAST_SHARE * size), size };
  return {
    notes: notesLayer(plot, undefined, 1, 1),
    length: position,
    extent,
    whole: { across: across === 'time' ? scrolled : fitted(across, extent.across), up: fitted(up, extent.up) },
    isPlayed: across === 'time',
  };
}

/** Whether the piece plays a node's first and last rows at their own times and values, so that both share the axes. */
const isInPlace = remembered((own: Plot, piece: Plot, marks: Uint8Array | undefined): boolean =>
  [0, own.score.count - 1].every((row) => {
    if (own.score.count === 0 || at(own.id, row) !== NOTE_ID) return true;
    const [x, y] = [at(own.x, row), at(own.y, row)];
    return marks?.some((mark, i) => mark === 1 && Math.abs(at(piece.x, i) - x) + Math.abs(at(piece.y, i) - y) < 1e-9);
  }),
);
let wasInPlace = false;

function editedSubject(edited: GraphNode, { chosen }: Editing, settings: Settings): Subject {
  const { up } = useRoll.getState();
  const { rendering, revision } = useRendered.getState();
  const score = rowsScore(edited.rows);
  const plot = otherPlot(score, 'time', up);
  const piece = piecePlot(rendering.score, 'time', up);
  const marks = litFor(rendering, usePiece.getState().selection);
  // In the middle of a drag the rendering lags behind the rows.
  if (revision === usePiece.getState().revision) wasInPlace = isInPlace(plot, piece, marks);

  const length = score.end();
  const bar = secondsPerBar(settings);
  const across = { min: plot.extent.across.min, max: Math.max(4 * bar, Math.ceil((1.2 * length) / bar) * bar) };
  const { min, max } = plot.extent.up;
  const room = up === 'octave' ? 0.15 : up === 'decibels' ? 12 : 1;
  const alone = useTransport.getState().node;
  return {
    notes: notesLayer(plot, marksFor(score.count, chosen), 1, 1),
    ghosts: wasInPlace && alone === undefined ? ghostLayer(piece, marks, 0, DIMMED) : undefined,
    length,
    extent: {
      across: { ...across, max: Math.max(4 * across.max, piece.extent.across.max) },
      up:
        up === 'octave'
          ? { min: Math.min(min, 4), max: Math.max(max, 13) }
          : { min: min - 8 * room, max: max + 8 * room },
    },
    whole: { across: fitted('time', across), up: fitted(up, { min: min - room, max: max + room }) },
    edited,
    isPlayed: alone === undefined ? wasInPlace : alone === edited.id,
  };
}

export const rulerOf = (chosen: Scene['ruler'] | undefined, { nodes, root }: Piece): Scene['ruler'] =>
  chosen ?? ('tempo' in nodes[root].properties || 'meter' in nodes[root].properties ? 'bars' : 'seconds');

export function currentScene(): Scene {
  const state = useRoll.getState();
  const { editing, alone, size, snap } = state;
  const piece = currentPiece();
  const { performed } = useTransport.getState();
  const settings = settingsFor(piece.nodes[piece.root], piece.instruments);
  const edited = editing && piece.nodes[editing.node];
  if (!performed) reached = undefined;
  const subject = edited
    ? editedSubject(edited, editing, settings)
    : performed
      ? performedSubject(performed)
      : renderedSubject(alone ?? useRendered.getState().rendering);

  const spans = editing?.spans ?? state.spans;
  const isScrolling = !edited && performed && subject.isPlayed;
  const across = (!isScrolling && spans.across) || subject.whole.across;
  const view = { ...size, across, up: spans.up ?? subject.whole.up };
  const ruler = rulerOf(state.ruler, piece);
  const step = ruler === 'bars' ? (snap.bars * 240) / settings.tempo : snap.seconds;
  const unitsPerPixel = across.size / Math.max(1, size.width);
  const ticks = ticksOf(subject.notes.plot.across, 64 * unitsPerPixel, ruler === 'bars' ? settings : undefined);
  if (edited && step >= 6 * unitsPerPixel) ticks.minor = step;
  return { ...subject, view, settings, hues: huesFor(piece.instruments), ruler, ticks, step };
}
