/** Writes what is played on a keyboard into a node's notes, as one undo step. */
import type { Input } from '../../core/api/arrangement.ts';
import { DEFAULT_NOTE, decibelsOfVelocity, octaveOfKey } from '../../core/api/space.ts';
import { rowsPropertyOf } from '../../core/graph/declarations.ts';
import { setRows } from '../../core/graph/edit.ts';
import type { GraphNode } from '../../core/graph/piece.ts';
import { type PlayedNote, PlayedNotes } from '../../core/live/played-notes.ts';
import { editableNode } from '../roll/editing.ts';
import { isNoteRow, type Note, noteOf, noteOfRow, rowOf, scoreOfRows } from '../roll/rows.ts';
import { currentPiece, edit, newGesture, usePiece } from '../state/piece.ts';
import { useRendered } from '../state/rendered.ts';
import { useTransport } from '../state/transport.ts';
import { onInputs } from './inputs.ts';
import { connectMidiIfAllowed } from './midi-in.ts';
import { useLive } from './state.ts';

let finish: (() => void) | undefined;

/** The selected node, if it holds any number of notes. */
export function recordableNode(): GraphNode | undefined {
  const node = editableNode();
  const declaration = node && useRendered.getState().declarations.get(node.type);
  const spec = declaration?.properties[rowsPropertyOf(declaration) ?? ''];
  return spec?.type === 'notes' && spec.max === undefined ? node : undefined;
}

/** What a played note is like but for its time, pitch and loudness. */
function modelOf(node: GraphNode | undefined): Note {
  const row = node?.rows.findLast(isNoteRow);
  return row === undefined ? noteOf(DEFAULT_NOTE) : noteOfRow(row);
}

const rounded = (value: number, parts: number): number => Math.round(value * parts) / parts;

const pitchAndLoudness = (key: number, velocity: number) => ({
  octave: octaveOfKey(key),
  decibels: rounded(decibelsOfVelocity(velocity), 10),
});

/** Sounds a note that no performance will answer. */
export function auditionInput({ source, value, data = [] }: Input): void {
  const { activity, recording } = useLive.getState();
  if (source !== 'note' || activity) return;
  const { instrument } = modelOf(recording === undefined ? editableNode() : currentPiece().nodes[recording]);
  useTransport.setState({ audition: { instrument, ...pitchAndLoudness(Number(value), data[0] ?? 64) } });
}

export const stopRecording = (): void => finish?.();

export function startRecording(): void {
  const node = recordableNode();
  if (!node || finish) return;
  const { id } = node;
  const model = modelOf(node);
  const gesture = newGesture();
  const played = new PlayedNotes();
  /** The node's time, less the page's. The first note fixes it. */
  let offset: number | undefined;

  const timeAt = (stamp: number): number => {
    const { playing, position, node: alone } = useTransport.getState();
    const { nodes, root } = currentPiece();
    // Only there is the playhead's time the node's own.
    const isAlong = playing && (alone === undefined ? nodes[root].children.includes(id) : alone === id);
    if (isAlong) offset = position - performance.now() / 1000;
    offset ??= scoreOfRows(nodes[id].rows).end() - stamp / 1000;
    return Math.max(0, stamp / 1000 + offset);
  };
  /** By key, the node's time at which it was pressed. A loop may take the playhead back before it is let go. */
  const starts = new Map<number, number>();
  const write = (notes: readonly PlayedNote[]): void => {
    if (notes.length === 0) return;
    const rows = notes.map(({ key, velocity, duration }) =>
      rowOf({
        ...model,
        ...pitchAndLoudness(key, velocity),
        time: rounded(starts.get(key) ?? 0, 1000),
        duration: rounded(duration, 1000),
      }),
    );
    edit('Record notes', (piece) => setRows(piece, id, [...piece.nodes[id].rows, ...rows]), gesture);
  };
  const close = (): void => {
    for (const stop of stops) stop();
    finish = undefined;
    useLive.setState({ recording: undefined });
  };
  const stops = [
    onInputs((inputs, stamp) => {
      for (const input of inputs) {
        auditionInput(input);
        write(played.take(input, stamp / 1000));
        if (input.source === 'note') starts.set(Number(input.value), timeAt(stamp));
      }
    }),
    usePiece.subscribe(({ piece, opened }, before) => (opened !== before.opened || !(id in piece.nodes)) && close()),
    useTransport.subscribe(({ playing }, before) => before.playing && !playing && stopRecording()),
  ];
  finish = () => {
    close();
    if (id in currentPiece().nodes) write(played.endAll(performance.now() / 1000));
  };
  useLive.setState({ recording: id });
  void connectMidiIfAllowed();
}
