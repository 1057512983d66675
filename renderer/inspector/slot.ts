/** One property of the inspected node, as its editor sees it. */
import type { Property } from '../../core/api/properties.ts';
import { rowsOf } from '../../core/graph/cells.ts';
import { keepSeed, setProperty, setRows } from '../../core/graph/edit.ts';
import type { GraphNode, NodeId, Piece } from '../../core/graph/piece.ts';
import type { Problem } from '../../core/graph/problem.ts';
import { defaultText, textOf, type Written } from '../../core/graph/values.ts';
import { edit, usePiece } from '../state/piece.ts';
import { useRendered } from '../state/rendered.ts';

export interface Slot<P extends Property = Property> {
  node: GraphNode;
  name: string;
  spec: P;
  label: string;
  /** Of the control that the label belongs to. */
  id: string;
  /** Undefined while it has its default. */
  written: Written;
  /** What is written, or else the default. Bare rows are not in it. */
  text: string;
  problems: readonly Problem[];
  invalid: boolean;
  /** Undefined gives it its default again. */
  set(text: string | undefined, gesture?: string): void;
  /** `change` is given the rows as they are by then, since a field may hand on its text late. */
  changeRows(change: (rows: readonly string[]) => readonly string[], gesture?: string): void;
}

export type SlotOf<T extends Property['type']> = Slot<Extract<Property, { type: T }>>;

export type EditNode = (label: string, change: (piece: Piece) => Piece, gesture?: string) => void;

/** Edits a node of the piece that is open now. Late edits, after the node or the piece has gone, are dropped. */
export function editorOf(id: NodeId): EditNode {
  const { opened } = usePiece.getState();
  return (label, change, gesture) => {
    const now = usePiece.getState();
    if (now.opened !== opened || !(id in now.piece.nodes)) return;
    const isRandom = useRendered.getState().declarations.get(now.piece.nodes[id].type)?.random;
    const before = isRandom ? keepSeed(now.piece, id) : now.piece;
    const after = change(before);
    if (after !== before) edit(label, () => after, gesture);
  };
}

/** `iterationCount` is "Iteration count". */
export function inWords(name: string): string {
  const words = name.replace(/([a-z\d])([A-Z])/g, '$1 $2').toLowerCase();
  return words.charAt(0).toUpperCase() + words.slice(1);
}

export const isBare = (spec: Property): boolean => 'rows' in spec && spec.rows === true;

export const bracketed = (rows: readonly string[]): string => rows.map((row) => `[${row}]`).join('\n');

/** Undefined if the text is not rows. */
export function rowsIn(written: Written, spec: Property): readonly string[] | undefined {
  if (typeof written === 'object') return written;
  try {
    return rowsOf(written?.trim() || defaultText(spec));
  } catch {
    return undefined;
  }
}

const withRows = (piece: Piece, id: NodeId, name: string, rows: readonly string[]): Piece =>
  setRows(setProperty(piece, id, name, undefined), id, rows);

/** Text for bare rows becomes rows. If it is not yet well formed, it is kept under the property's name. */
export function withText(
  piece: Piece,
  id: NodeId,
  name: string,
  spec: Property | undefined,
  text: string | undefined,
): Piece {
  if (!spec || !isBare(spec)) return setProperty(piece, id, name, text);
  const rows = text?.trim() ? rowsIn(text, spec) : [];
  return rows ? withRows(piece, id, name, rows) : setProperty(setRows(piece, id, []), id, name, text);
}

export function slotOf(node: GraphNode, name: string, spec: Property, all: readonly Problem[]): Slot {
  const label = spec.label ?? inWords(name);
  const written = textOf(node, name, spec);
  const problems = all.filter(({ property }) => property === name);
  const editNode = editorOf(node.id);
  return {
    ...{ node, name, spec, label, written, problems },
    id: `property-${name}`,
    text: typeof written === 'string' ? written : defaultText(spec),
    invalid: problems.some(({ severity }) => severity === 'error'),
    set: (text, gesture) =>
      editNode(
        `${text === undefined ? 'Reset' : 'Set'} ${label}`,
        (piece) => withText(piece, node.id, name, spec, text),
        gesture,
      ),
    changeRows: (change, gesture) =>
      editNode(
        `Edit ${label}`,
        (piece) => {
          const before = rowsIn(textOf(piece.nodes[node.id], name, spec), spec) ?? [];
          const rows = change(before);
          if (rows === before) return piece;
          return isBare(spec)
            ? withRows(piece, node.id, name, rows)
            : setProperty(piece, node.id, name, bracketed(rows) || undefined);
        },
        gesture,
      ),
  };
}
