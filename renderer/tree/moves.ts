/** Rewiring from the tree, by keys and by dragging rows. */
import type { Piece } from '../../core/graph/piece.ts';
import { takesInputs } from '../../core/restructure/reach.ts';
import { type Input, rewire } from '../../core/restructure/wires.ts';
import { currentDeclarations, restructure } from '../canvas/placed.ts';
import type { Row } from './rows.ts';

export type Zone = 'before' | 'inside' | 'after';

export const moveRow = ({ id, input }: Row, to: Input): boolean =>
  restructure('Move in the tree', (piece, declarations) => rewire(piece, id, input, to, declarations));

/** The input that something takes if it is put in this zone of a row. */
export function inputAt(piece: Piece, { id, input }: Row, zone: Zone): Input {
  if (zone === 'inside' || !input) return { parent: id, index: piece.nodes[id].children.length };
  return { parent: input.parent, index: input.index + Number(zone === 'after') };
}

/** `share` is how far down the row the pointer is, from 0 to 1. */
export function zoneAt(piece: Piece, row: Row, share: number): Zone {
  const holds = takesInputs(piece.nodes[row.id], currentDeclarations());
  if (!row.input || (holds && share > 0.25 && (share < 0.75 || row.expanded))) return 'inside';
  return share < 0.5 ? 'before' : 'after';
}

/** Into the sibling above it. An unwired node goes into the root. */
export function indent(piece: Piece, row: Row): void {
  const parent = row.input ? piece.nodes[row.input.parent].children[row.input.index - 1] : piece.root;
  if (parent && row.id !== piece.root) moveRow(row, { parent, index: piece.nodes[parent].children.length });
}

/** Out of its parent, to stand after it. */
export function outdent(piece: Piece, row: Row, rows: readonly Row[]): void {
  const parent = rows.find(({ id }) => id === row.input?.parent);
  if (parent?.input) moveRow(row, inputAt(piece, parent, 'after'));
}
