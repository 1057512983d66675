import { useMemo } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { isError } from '../../core/graph/problem.ts';
import { usePiece } from '../state/piece.ts';
import { useTheme } from '../state/preferences.ts';
import { useRendered } from '../state/rendered.ts';

/** What the colours of painted nodes depend on. It is a new object whenever they need painting again. */
export function useMarks() {
  const selection = usePiece((state) => state.selection);
  const failed = useRendered(useShallow((state) => state.rendering.problems.filter(isError).map(({ node }) => node)));
  const theme = useTheme();
  return useMemo(() => ({ selection: new Set(selection), failed: new Set(failed), theme }), [selection, failed, theme]);
}
