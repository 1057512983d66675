/** The sustain pedal, turned into the longer durations that it gives. */
import { type Score, valueAt } from '../api/score.ts';
import { instrumentNumber, keyOfOctave, NOTE_ID } from '../api/space.ts';
import { CONTROLLER, SUSTAIN } from '../export/midi/messages.ts';

/**
 * A note that ends under its instrument's pedal lasts until the pedal rises, its key is struck again, or the score
 * ends. The score is in time order.
 */
export function applyPedal(score: Score): void {
  const ids = score.column('id');
  if (typeof ids === 'number') return;
  const [instruments, times, octaves, values] = (['instrument', 'time', 'octave', 'decibels'] as const).map((name) =>
    score.column(name),
  );
  const numberAt = (index: number) => instrumentNumber(valueAt(instruments, index));

  /** For each instrument, the times at which its pedal goes down and up in turn. */
  const changes = new Map<number, number[]>();
  for (let i = 0; i < score.count; i++) {
    if (ids[i] !== CONTROLLER || Math.round(valueAt(octaves, i)) !== SUSTAIN) continue;
    const own = changes.get(numberAt(i)) ?? [];
    if (valueAt(values, i) >= 64 !== (own.length % 2 === 1)) own.push(valueAt(times, i));
    changes.set(numberAt(i), own);
  }
  if (changes.size === 0) return;

  const last = score.end();
  const durations = score.write('duration');
  const struckAgain = new Map<string, number>();
  for (let i = score.count - 1; i >= 0; i--) {
    const own = ids[i] === NOTE_ID && durations[i] > 0 ? changes.get(numberAt(i)) : undefined;
    if (!own) continue;
    const time = valueAt(times, i);
    const key = `${numberAt(i)} ${Math.round(keyOfOctave(valueAt(octaves, i)) * 100)}`;
    const before = countBefore(own, time + durations[i] - 1e-9);
    if (before % 2 === 1) {
      const until = Math.min(own[before] ?? last, struckAgain.get(key) ?? Infinity);
      durations[i] = Math.max(durations[i], until - time);
    }
    struckAgain.set(key, time);
  }
}

/** How many of these ascending times are less than `time`. */
export function countBefore(times: ArrayLike<number>, time: number): number {
  let low = 0;
  for (let high = times.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if (times[middle] < time) low = middle + 1;
    else high = middle;
  }
  return low;
}
