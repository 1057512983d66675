import { type NodeId, nodeLabel, parentsByNode } from '../../core/graph/piece.ts';
import { isError } from '../../core/graph/problem.ts';
import { call } from '../bridge.ts';
import { shortNumber } from '../fields/number-text.ts';
import { notify } from '../state/notices.ts';
import { currentPiece, edit, select, usePiece } from '../state/piece.ts';
import { useRendered } from '../state/rendered.ts';
import { renderingOf, sendPiece } from '../state/sync.ts';
import { absoluteWithin } from './absolute.ts';
import { frozen, holderOfNotes } from './frozen.ts';

/** A row is about 50 bytes, so more would make a file too large to open again. */
const MOST_EVENTS = 2_000_000;

export async function freeze(id: NodeId): Promise<void> {
  const { declarations } = useRendered.getState();
  const { piece, revision } = usePiece.getState();
  const label = nodeLabel(piece.nodes[id]);
  const refuse = (why: string): Error => new Error(`Cannot freeze ${label}: ${why}`);
  const holder = holderOfNotes(declarations.values());
  if (!holder) throw refuse('no node type that holds notes is loaded.');
  sendPiece();
  const rendering = renderingOf(await call('renderNode', id));
  const { score, ownLength: length = rendering.length, problems, endless } = rendering;
  const error = problems.find(isError);
  if (usePiece.getState().revision !== revision) throw refuse('the piece changed meanwhile. Try again.');
  if (error) throw refuse(`mend its error first. ${error.message}`);
  if (score.count === 0) throw refuse('it makes no notes.');
  if (score.count > MOST_EVENTS)
    throw refuse(`it makes more than ${MOST_EVENTS.toLocaleString('en-US')} notes, too many to save.`);
  const kept = endless || !Number.isFinite(length) ? score.end() : length;
  const result = frozen(currentPiece(), id, holder, { score, length: kept });
  edit('Freeze', () => result.piece);
  select([result.notes]);
  const isBeneathOthers = parentsByNode(piece)
    .get(id)
    ?.some((parent) => parent !== piece.root);
  const words = [
    endless ? `Froze the first ${shortNumber(kept)} s of ${label}.` : `Froze ${label}.`,
    'What made the notes stays on the canvas, unwired.',
    isBeneathOthers && absoluteWithin(piece, [id], declarations)
      ? 'They are no longer absolute, so Transforms above now move them.'
      : '',
  ];
  notify(words.join(' ').trim());
}
