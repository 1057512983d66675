import { useMemo } from 'react';
import type { GraphNode } from '../../core/graph/piece.ts';
import { PIECE } from '../../core/graph/piece.ts';
import type { Problem } from '../../core/graph/problem.ts';
import { useRendered } from '../state/rendered.ts';

/** What the piece's render and the node's own report have against it, each once. */
export function useProblems({ id, type }: GraphNode): readonly Problem[] {
  const rendered = useRendered(({ rendering }) => rendering.problems);
  const own = useRendered(({ reports }) => reports[id]?.problems);
  return useMemo(() => {
    const inPiece = rendered.filter(({ node }) => node === id || (node === undefined && type === PIECE));
    return [...new Map([...(own ?? []), ...inPiece].map((problem) => [problem.message, problem])).values()];
  }, [rendered, own, id, type]);
}
