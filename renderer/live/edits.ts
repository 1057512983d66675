import type { Piece } from '../../core/graph/piece.ts';
import { hasNewErrors } from '../../core/playback/last-good.ts';
import { usePlaybackStatus } from '../playback/status.ts';
import { usePiece } from '../state/piece.ts';
import { useRendered } from '../state/rendered.ts';

/** Hands on each edit once it has been rendered with no new errors. Returns the function that stops following. */
export function followEdits(accept: (piece: Piece) => void): () => void {
  /** By revision, oldest first. During a drag, a rendering answers an earlier state than the latest. */
  const unanswered = new Map<number, Piece>();
  let { problems } = useRendered.getState().rendering;
  const stops = [
    usePiece.subscribe(({ piece, revision }, before) => {
      if (piece === before.piece) return;
      unanswered.delete(revision);
      unanswered.set(revision, piece);
    }),
    useRendered.subscribe(({ rendering, revision }, before) => {
      const piece = unanswered.get(revision);
      if (!piece || (revision === before.revision && rendering === before.rendering)) return;
      for (const earlier of unanswered.keys()) {
        unanswered.delete(earlier);
        if (earlier === revision) break;
      }
      const behind = hasNewErrors(problems, rendering.problems);
      usePlaybackStatus.setState({ behind });
      if (behind) return;
      problems = rendering.problems;
      accept(piece);
    }),
  ];
  return () => {
    for (const stop of stops) stop();
  };
}
