import type { Score } from '../../core/api/index.ts';

/** A note that starts a rounding error before a change of chord belongs to the new chord. Seconds. */
const EARLY = 1e-9;

/**
 * For each note, the count of changes of chord before its onset; modulo the count of chords, that is its chord.
 * With `relative` the durations share the notes' span, and otherwise they are seconds and cycle from time 0.
 */
export function turnsOf(notes: Score, durations: readonly number[], relative: boolean): Float64Array {
  const times = notes.read('time');
  let total = 0;
  const ends = durations.map((duration) => {
    total += duration;
    return total;
  });
  const first = relative ? notes.range('time').min : 0;
  const span = relative ? latestEnd(notes) - first : total;
  const lastChord = durations.findLastIndex((duration) => duration > 0);

  return times.map((time) => {
    const cycles = span > 0 ? (time - first + EARLY) / span : 0;
    const cycle = relative ? 0 : Math.floor(cycles);
    const position = (cycles - cycle) * total;
    let low = 0;
    let high = lastChord;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (position < ends[middle]) high = middle;
      else low = middle + 1;
    }
    return cycle * durations.length + low;
  });
}

function latestEnd(notes: Score): number {
  const times = notes.read('time');
  const durations = notes.read('duration');
  let end = -Infinity;
  for (let i = 0; i < times.length; i++) end = Math.max(end, times[i] + Math.max(0, durations[i]));
  return end;
}
