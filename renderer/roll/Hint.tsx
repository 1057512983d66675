import { counted } from '../shell/figures.ts';
import { usePiece } from '../state/piece.ts';
import { useRendered } from '../state/rendered.ts';
import { useTransport } from '../state/transport.ts';
import { isNoteRow } from './rows.ts';
import { useRoll } from './state.ts';

function EditingHint({ rows }: { rows: readonly string[] }) {
  const isDrawing = useRoll(({ tool }) => tool === 'draw');
  if (rows.length === 0) return <p className="roll-hint">{isDrawing ? 'Click' : 'Double-click'} to draw a note.</p>;
  const unseen = rows.reduce((count, row) => count + (isNoteRow(row) ? 0 : 1), 0);
  if (unseen === 0) return null;
  return (
    <p className="roll-hint roll-hint-aside">
      Not shown: {counted(unseen, 'row')} with no fixed note. Use the inspector for {unseen === 1 ? 'it' : 'them'}.
    </p>
  );
}

/** Says why the roll shows nothing, or less than there is. */
export function Hint() {
  const node = useRoll(({ editing }) => editing?.node);
  const rows = usePiece(({ piece }) => (node === undefined ? undefined : piece.nodes[node]?.rows));
  const current = usePiece(({ revision }) => revision);
  const reason = useRendered(({ rendering: { score, live, problems }, revision }) => {
    if (score.count > 0 || revision !== current) return undefined;
    if (problems.some(({ severity }) => severity === 'error')) return 'No notes: a node has an error.';
    return live
      ? 'This piece is live. Play it to see its notes.'
      : 'No notes yet. Wire a node that makes some into the Piece.';
  });
  const isShowingMore = useTransport(({ performed, node }) => performed !== undefined || node !== undefined);
  if (rows) return <EditingHint rows={rows} />;
  return reason && !isShowingMore ? <p className="roll-hint">{reason}</p> : null;
}
