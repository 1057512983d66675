import { valueAt } from '../api/score.ts';
import { instrumentNumber, NOTE_ID } from '../api/space.ts';
import type { ScoreTable } from '../score/table.ts';

const MOST_NOTES = 240;
/** Stepping by an irrational share spreads the sample evenly and never locks on to a pattern in the notes. */
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** See `NodeReport.thumbnail`. */
export function thumbnailOf(score: ScoreTable, length: number): Float32Array {
  const [ids, instruments, times, durations, octaves] = score.columns;
  const start = Math.min(0, score.range('time').min);
  const span = Math.max(score.end(), Number.isFinite(length) ? length : 0) - start || 1;
  const { min, max } = score.range('octave');
  // A tune of small range is not blown up to the full height.
  const height = Math.max(max - min, 0.75);
  const floor = (min + max - height) / 2;
  const fours: number[] = [];
  for (let k = 0; k < Math.min(score.count, MOST_NOTES); k++) {
    const i = score.count <= MOST_NOTES ? k : Math.floor(((k * GOLDEN) % 1) * score.count);
    if (valueAt(ids, i) !== NOTE_ID) continue;
    fours.push(
      (valueAt(times, i) - start) / span,
      Math.max(0, valueAt(durations, i)) / span,
      (valueAt(octaves, i) - floor) / height,
      instrumentNumber(valueAt(instruments, i)),
    );
  }
  return new Float32Array(fours);
}
