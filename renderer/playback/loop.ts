/** The loop switch. With no region drawn it loops the whole piece, and follows the piece's length. */
import type { Loop } from '../../core/playback/scheduler.ts';
import { currentPiece, usePiece } from '../state/piece.ts';
import { useRendered } from '../state/rendered.ts';
import { useTransport } from '../state/transport.ts';

let whole: Loop | undefined;
/** The region that the switch last turned off. */
let kept: { loop: Loop; opened: number } | undefined;

function loopWhole(): void {
  const { rendering, reports } = useRendered.getState();
  const { node = currentPiece().root, loop } = useTransport.getState();
  const end = node === currentPiece().root ? rendering.length : reports[node]?.length;
  if (!(end > 0 && end < Infinity) || end === loop?.end) return;
  whole = { start: 0, end };
  useTransport.setState({ loop: whole });
}

export function toggleLoop(): void {
  const { loop } = useTransport.getState();
  const { opened } = usePiece.getState();
  if (loop) {
    kept = loop === whole ? undefined : { loop, opened };
    useTransport.setState({ loop: undefined });
  } else if (kept?.opened === opened) useTransport.setState({ loop: kept.loop });
  else loopWhole();
}

export function followLength(): void {
  const follow = (): void => {
    const { loop } = useTransport.getState();
    const hasFailed = useRendered.getState().rendering.problems.some(({ severity }) => severity === 'error');
    if (loop && loop === whole && !hasFailed) loopWhole();
  };
  useRendered.subscribe(follow);
  useTransport.subscribe((state, before) => {
    if (state.node !== before.node) follow();
    if (!state.loop && before.loop !== kept?.loop && before.loop) kept = undefined;
  });
}
