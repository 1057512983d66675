/** Changing the notes of the node that is being edited. */
import type { NotesProperty } from '../../core/api/properties.ts';
import type { Dimension } from '../../core/api/space.ts';
import { rowsPropertyOf } from '../../core/graph/declarations.ts';
import { setRows, updateNode } from '../../core/graph/edit.ts';
import type { GraphNode } from '../../core/graph/piece.ts';
import { counted } from '../shell/figures.ts';
import { notify } from '../state/notices.ts';
import { currentPiece, edit, usePiece } from '../state/piece.ts';
import { useRendered } from '../state/rendered.ts';
import { useTransport } from '../state/transport.ts';
import { fit } from './navigation.ts';
import { changedRow, isNoteRow, type Note, noteOfRow, withoutRows } from './rows.ts';
import { choose, useRoll } from './state.ts';
import { SEMITONE } from './view.ts';

function notesPropertyOf(node: GraphNode): NotesProperty | undefined {
  const declaration = useRendered.getState().declarations.get(node.type);
  const name = declaration && rowsPropertyOf(declaration);
  const property = name && !(name in node.properties) ? declaration.properties[name] : undefined;
  return property?.type === 'notes' ? property : undefined;
}

/** The selected node, if it holds its notes as bare rows. */
export function editableNode(): GraphNode | undefined {
  const { piece, selection } = usePiece.getState();
  const node = selection.length === 1 ? piece.nodes[selection[0]] : undefined;
  return node && notesPropertyOf(node) ? node : undefined;
}

export function startEditing(): void {
  const node = editableNode();
  if (!node) return;
  useRoll.setState({ editing: { node: node.id, chosen: new Set(), spans: {} } });
  fit();
}

export const stopEditing = (): void => useRoll.setState({ editing: undefined });

/** The node being edited and its selected rows. Only while editing. */
export function edited(): { node: GraphNode; chosen: ReadonlySet<number> } {
  const { editing } = useRoll.getState();
  if (!editing) throw new Error('No notes are being edited.');
  return { node: currentPiece().nodes[editing.node], chosen: editing.chosen };
}

export const chosenRows = (): string[] => edited().node.rows.filter((_, index) => edited().chosen.has(index));

export const chooseAll = (): void =>
  choose(edited().node.rows.flatMap((row, index) => (isNoteRow(row) ? [index] : [])));

function commit(label: string, rows: readonly string[], gesture?: string): void {
  const { node } = edited();
  if (rows.length === node.rows.length && rows.every((row, index) => row === node.rows[index])) return;
  edit(label, (piece) => setRows(piece, node.id, rows), gesture);
}

/** Changes the selected notes, as they stand in `rows`: a drag passes the rows that it began with. */
export function changeChosen(
  label: string,
  change: (note: Note) => Partial<Note>,
  gesture?: string,
  rows = edited().node.rows,
): void {
  const { chosen } = edited();
  commit(
    label,
    rows.map((row, index) => (chosen.has(index) ? changedRow(row, change) : row)),
    gesture,
  );
}

/** Adds rows and selects them. False if the node has no room for them. */
export function addRows(label: string, rows: readonly string[], gesture?: string): boolean {
  const { node } = edited();
  const most = notesPropertyOf(node)?.max ?? Infinity;
  if (node.rows.length + rows.length > most) {
    notify(`A ${node.type} node holds only ${counted(most, 'note')}. Move that, or add a node that holds more.`);
    return false;
  }
  commit(label, [...node.rows, ...rows], gesture);
  choose(rows.map((_, index) => node.rows.length + index));
  return true;
}

export function removeRows(rows: ReadonlySet<number>): void {
  const { node } = edited();
  if (rows.size === 0) return;
  const left = withoutRows(node, rows);
  edit('Delete notes', (piece) => updateNode(setRows(piece, node.id, left.rows), node.id, left));
}

/** When the first of these rows starts and the last ends. */
export function timeSpanOf(rows: readonly string[]): { start: number; end: number } {
  const notes = rows.map(noteOfRow);
  return {
    start: notes.reduce((start, { time }) => Math.min(start, time), Infinity),
    end: notes.reduce((end, { time, duration }) => Math.max(end, time + duration), -Infinity),
  };
}

/** A move in time, cut short where it would push one of these rows before 0. */
export const allowedDelay = (rows: readonly string[], delay: number): number =>
  Math.max(delay, Math.min(0, -timeSpanOf(rows).start));

/** What a new note is like: the first selected one, or else the node's last. */
export function modelNote(): Note | undefined {
  const row = chosenRows()[0] ?? edited().node.rows.findLast(isNoteRow);
  return row === undefined ? undefined : noteOfRow(row);
}

const STEPS: Partial<Record<Dimension, number>> = { octave: SEMITONE, instrument: 1, decibels: 1 };

/** What a dimension other than time snaps to. */
export const stepOf = (dimension: Dimension): number => STEPS[dimension] ?? 0.05;

export function audition({ instrument, octave, decibels }: Note): void {
  useTransport.setState({ audition: { instrument, octave, decibels } });
}
