/** The graph as the rows of an expanding tree. */
import type { NodeId, Piece } from '../../core/graph/piece.ts';
import { allTops } from '../../core/restructure/reach.ts';
import type { Input } from '../../core/restructure/wires.ts';

export interface Row {
  key: string;
  id: NodeId;
  /** From 1. */
  level: number;
  /** The wire that it stands for. The root and unwired nodes have none. */
  input?: Input;
  /** Its place among its siblings, from 1, and their count. */
  place: number;
  siblings: number;
  /** The node has an earlier row. Only that one expands, or sharing could make the tree exponentially long. */
  again: boolean;
  expandable: boolean;
  expanded: boolean;
  wired: boolean;
}

export function rowsOf(piece: Piece, collapsed: ReadonlySet<NodeId>): Row[] {
  const rows: Row[] = [];
  const seen = new Set<NodeId>();
  const tops = allTops(piece);
  const waiting: Omit<Row, 'key' | 'again' | 'expandable' | 'expanded'>[] = tops
    .map((id, index) => ({ id, level: 1, place: index + 1, siblings: tops.length, wired: id === piece.root }))
    .reverse();
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const { id, level, input, wired } = next;
    const { children } = piece.nodes[id];
    const again = seen.has(id);
    const expandable = !again && children.length > 0;
    const expanded = expandable && !collapsed.has(id);
    seen.add(id);
    rows.push({ ...next, key: again ? `${input?.parent}-${input?.index}` : id, again, expandable, expanded });
    for (let index = expanded ? children.length - 1 : -1; index >= 0; index--) {
      const input = { parent: id, index };
      waiting.push({
        id: children[index],
        level: level + 1,
        input,
        place: index + 1,
        siblings: children.length,
        wired,
      });
    }
  }
  return rows;
}
