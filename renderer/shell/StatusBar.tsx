import { LoaderCircle } from 'lucide-react';
import { useMemo } from 'react';
import type { Score } from '../../core/api/score.ts';
import { NOTE_ID } from '../../core/api/space.ts';
import { nodeLabel } from '../../core/graph/piece.ts';
import { usePiece } from '../state/piece.ts';
import { useRendered } from '../state/rendered.ts';
import { counted, lengthText } from './figures.ts';
import { Problems } from './Problems.tsx';

function notesIn(score: Score): number {
  const ids = score.column('id');
  if (typeof ids === 'number') return ids === NOTE_ID ? score.count : 0;
  return ids.reduce((count, id) => count + Number(id === NOTE_ID), 0);
}

function Progress() {
  const slow = useRendered((state) => state.slow);
  const node = usePiece(({ piece }) => (slow?.node ? piece.nodes[slow.node] : undefined));
  return (
    <span className="status-progress" role="status">
      {slow && (
        <>
          <LoaderCircle size={13} aria-hidden />
          Rendering{node && ` ${nodeLabel(node)}`}…
        </>
      )}
    </span>
  );
}

export function StatusBar() {
  const { score, length, endless, live } = useRendered(({ rendering }) => rendering);
  const rendered = useRendered(({ revision }) => revision);
  const isCurrent = usePiece(({ revision }) => revision === rendered);
  const selected = usePiece(({ selection }) => selection.length);
  const notes = useMemo(() => notesIn(score), [score]);
  return (
    <footer className="status-bar" data-rendered={isCurrent}>
      <Problems />
      <Progress />
      {selected > 1 && <span>{counted(selected, 'node')} selected</span>}
      <span data-testid="note-count">{counted(notes, 'note')}</span>
      {notes < score.count && <span>{counted(score.count - notes, 'control event')}</span>}
      <span data-testid="length">{endless ? 'endless; its start is shown' : lengthText(length)}</span>
      {live && !endless && <span>live</span>}
    </footer>
  );
}
