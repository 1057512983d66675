import { useMemo } from 'react';
import type { NodeId } from '../../core/graph/piece.ts';
import { isError, type Problem } from '../../core/graph/problem.ts';
import { useRendered } from '../state/rendered.ts';

const indexes = new WeakMap<readonly Problem[], Map<NodeId | undefined, Problem[]>>();

function problemsAt(problems: readonly Problem[], id: NodeId): Problem[] | undefined {
  let index = indexes.get(problems);
  if (!index) {
    index = new Map();
    for (const problem of problems) if (!index.get(problem.node)?.push(problem)) index.set(problem.node, [problem]);
    indexes.set(problems, index);
  }
  return index.get(id);
}

/** What is wrong with a node, in the piece or on its own: errors first, and each message once. */
export function useProblems(id: NodeId): Problem[] {
  const inPiece = useRendered((state) => problemsAt(state.rendering.problems, id));
  const alone = useRendered((state) => state.reports[id]?.problems);
  return useMemo(() => {
    const distinct = new Map([...(inPiece ?? []), ...(alone ?? [])].map((problem) => [problem.message, problem]));
    return [...distinct.values()].sort((a, b) => Number(isError(b)) - Number(isError(a)));
  }, [inPiece, alone]);
}
