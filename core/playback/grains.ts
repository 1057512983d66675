/**
 * Stretching or transposing grains changes how many cycles each holds, so that their phases no longer meet. Short grains
 * then sound rough, and near their old pitch. This makes each grain carry on from the one that it follows.
 */
import { type Score, valueAt } from '../api/score.ts';
import { hertzOfOctave, NOTE_ID } from '../api/space.ts';

/** Octaves between two grains of one partial, at most. */
const MOST_STEP = 1 / 12;
/** The most grains that one is compared with. */
const MOST_PARTIALS = 1024;

/** Equal for times within about 0.3 µs. With π in it, round times do not fall on the edge between two values. */
const momentOf = (time: number): number => Math.round(time * Math.PI * 1e6);

/** `score` is in time order. A grain is a note of a sine instrument with a phase other than 0. */
export function joinGrains(score: Score, isSine: (instrument: number) => boolean): void {
  const stated = score.column('phase');
  if (typeof stated === 'number') return;
  const [ids, instruments] = [score.column('id'), score.column('instrument')];
  if (typeof instruments === 'number' && !isSine(instruments)) return;
  const [times, durations, octaves] = [score.read('time'), score.read('duration'), score.read('octave')];
  const given = stated.slice();
  const phases = score.write('phase');
  const turnOf = (i: number): number => 2 * hertzOfOctave(octaves[i]) * durations[i];
  const ending = new Map<number, number[]>();

  for (let i = 0; i < score.count; i++) {
    const instrument = valueAt(instruments, i);
    if (given[i] === 0 || valueAt(ids, i) !== NOTE_ID || !isSine(instrument)) continue;
    let least = MOST_STEP;
    for (const before of ending.get(momentOf(times[i])) ?? []) {
      const step = Math.abs(octaves[before] - octaves[i]);
      if (step >= least || valueAt(instruments, before) !== instrument) continue;
      // Of two at one pitch, the one that it already meets.
      const cost = step + 1e-6 * Math.abs(Math.sin(((given[before] + turnOf(before) - given[i]) * Math.PI) / 2));
      if (cost >= least) continue;
      least = cost;
      phases[i] = (phases[before] + turnOf(before)) % 2;
    }
    const end = momentOf(times[i] + durations[i]);
    const others = ending.get(end);
    if (!others) ending.set(end, [i]);
    else if (others.length < MOST_PARTIALS) others.push(i);
  }
}
