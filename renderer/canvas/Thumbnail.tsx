import { memo } from 'react';
import type { Piece } from '../../core/graph/piece.ts';
import { type Settings, settingsOf } from '../../core/graph/settings.ts';
import { instrumentColour } from '../colours.ts';
import { usePiece } from '../state/piece.ts';

const [WIDTH, HEIGHT, STROKE] = [148, 36, 2];

const known = new WeakMap<Piece['instruments'], Settings['instruments']>();

function instrumentsOf(piece: Piece): Settings['instruments'] {
  const instruments = known.get(piece.instruments) ?? settingsOf(piece).instruments;
  known.set(piece.instruments, instruments);
  return instruments;
}

/** A tiny piano roll: one path for each instrument. */
export const Thumbnail = memo(function Thumbnail({ notes }: { notes: Float32Array }) {
  const instruments = usePiece((state) => instrumentsOf(state.piece));
  const paths = new Map<number, string>();
  for (let at = 0; at < notes.length; at += 4) {
    const x = Math.min(notes[at] * WIDTH, WIDTH - 1);
    const y = STROKE / 2 + (1 - notes[at + 2]) * (HEIGHT - STROKE);
    // A little short, so that repeated notes stay apart.
    const length = Math.max(1, notes[at + 1] * WIDTH - 0.7);
    const instrument = Math.floor(notes[at + 3]);
    paths.set(instrument, `${paths.get(instrument) ?? ''}M${x.toFixed(1)} ${y.toFixed(1)}h${length.toFixed(1)}`);
  }
  return (
    <svg
      className="card-thumbnail"
      viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
      preserveAspectRatio="none"
      strokeWidth={STROKE}
      aria-hidden="true"
    >
      {[...paths].map(([instrument, path]) => (
        <path key={instrument} d={path} stroke={instrumentColour(instrument, instruments)} />
      ))}
    </svg>
  );
});
