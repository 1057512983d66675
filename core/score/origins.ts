/**
 * Which node made a note, and by which path it reached the root, is one number: the place of that path in a depth-first
 * walk of the graph with its sharing unfolded. A node is 0 to itself, and its inputs follow, each taking up its size.
 */
import type { NodeId } from '../graph/piece.ts';

export interface OriginTree {
  root: NodeId;
  /** A node's inputs are its children and then the nodes that it names. Its size is 1 plus theirs. */
  nodes: Record<NodeId, { size: number; inputs: NodeId[] }>;
}

/** The nodes from the root down to the one that made the note. */
export function pathOf(tree: OriginTree, origin: number): NodeId[] {
  const path = [tree.root];
  for (let rest = origin, at = tree.root; rest > 0; ) {
    rest -= 1;
    const next = tree.nodes[at].inputs.find((input) => {
      if (rest < tree.nodes[input].size) return true;
      rest -= tree.nodes[input].size;
      return false;
    });
    if (next === undefined) break;
    path.push(next);
    at = next;
  }
  return path;
}

/** The origins that pass through any of these nodes, as ascending pairs of first and past-the-last. */
export function originRanges(tree: OriginTree, ids: ReadonlySet<NodeId>): number[] {
  const leads = new Map<NodeId, boolean>();
  const leadsToOne = (id: NodeId): boolean => {
    const known = leads.get(id) ?? (ids.has(id) || tree.nodes[id].inputs.some(leadsToOne));
    leads.set(id, known);
    return known;
  };
  const ranges: number[] = [];
  const walk = (id: NodeId, first: number): void => {
    if (ids.has(id)) {
      ranges.push(first, first + tree.nodes[id].size);
      return;
    }
    let next = first + 1;
    for (const input of tree.nodes[id].inputs) {
      if (leadsToOne(input)) walk(input, next);
      next += tree.nodes[input].size;
    }
  };
  walk(tree.root, 0);
  return ranges;
}
