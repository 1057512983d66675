import type { NodeId } from '../../core/graph/piece.ts';
import { originRanges } from '../../core/score/origins.ts';
import { ORIGIN } from '../../core/score/table.ts';
import type { Rendering } from '../../core/traverse/results.ts';

/** With its sharing unfolded, a graph larger than this would take seconds to walk. */
const MOST_PATHS = 5_000_000;

/** A 1 for each event that passes through any of these nodes; undefined if none does. */
export function litBy({ score, origins }: Rendering, nodes: readonly NodeId[]): Uint8Array | undefined {
  if (!origins || nodes.length === 0 || !(origins.nodes[origins.root]?.size <= MOST_PATHS)) return undefined;
  const bounds = originRanges(origins, new Set(nodes));
  if (bounds.length === 0) return undefined;
  const isLit = new Uint8Array(origins.nodes[origins.root].size);
  for (let i = 0; i < bounds.length; i += 2) isLit.fill(1, bounds[i], bounds[i + 1]);
  const column = score.columnAt(ORIGIN);
  const marks = new Uint8Array(score.count);
  if (typeof column === 'number') marks.fill(isLit[column]);
  else for (let i = 0; i < marks.length; i++) marks[i] = isLit[column[i] | 0];
  return marks.includes(1) ? marks : undefined;
}
