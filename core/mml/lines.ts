import type { NodeId, Piece } from '../graph/piece.ts';
import type { Problem } from '../graph/problem.ts';

/** Where a node stands in the text that it was read from. Lines count from 1. */
export interface Lines {
  start: number;
  /** The text of a block begins on the line after its name. */
  properties: Map<string, { line: number; block?: boolean }>;
  rows: readonly number[];
}

/** The line that a problem is about, as nearly as it can be told. */
export function lineOf(problem: Problem, piece: Piece, lines: ReadonlyMap<NodeId, Lines>): number | undefined {
  const { node, property = '', row, offset } = problem;
  const found = node === undefined ? undefined : lines.get(node);
  if (problem.line !== undefined || node === undefined || !found) return problem.line;
  const named = found.properties.get(property);
  if (!named) return (row === undefined ? undefined : found.rows[row]) ?? found.start;
  if (!named.block) return named.line;
  const before = piece.nodes[node].properties[property]?.slice(0, offset ?? 0) ?? '';
  return named.line + (row === undefined ? before.split('\n').length : row + 1);
}
