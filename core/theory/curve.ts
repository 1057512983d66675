/** Curves of straight segments over time. A row is a length, the value at its start and the value at its end. */
import type { Context, Score } from '../api/index.ts';

export type Rows = readonly (readonly number[])[];

/** Seconds: a moment this near a corner is on it, whatever rounding did. */
export const MARGIN = 1e-9;

export const LOOP = {
  type: 'boolean',
  default: false,
  description: 'The curve starts again when it ends. Otherwise its last value holds.',
} as const;

/** The index of the last of these rising numbers that is at most `value`, or −1. */
export function lastAtMost(rising: readonly number[], value: number): number {
  let low = -1;
  let high = rising.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (rising[middle] <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Fails at the first row of the `curve` property of which `fault` has something to say. */
export function checkRows(
  rows: Rows,
  context: Pick<Context, 'fail'>,
  fault: (from: number, to: number) => string | false = () => false,
): void {
  rows.forEach(([length, from, to], row) => {
    const message = length < 0 ? 'has a length below zero. Make it 0 or more.' : fault(from, to);
    if (message) context.fail(`row ${row + 1} of the curve ${message}`, { property: 'curve', row });
  });
}

/** The value at each time; `neutral` throughout if there are no rows. */
export function curveOf(rows: Rows, loop: boolean, neutral: number): (time: number) => number {
  if (rows.length === 0) return () => neutral;
  const starts = [0];
  for (const [length] of rows) starts.push(starts[starts.length - 1] + length);
  const span = starts[rows.length];
  return (moment) => {
    const time = loop && span > 0 ? moment - span * Math.floor((moment + MARGIN) / span) : moment;
    const index = lastAtMost(starts, time + MARGIN);
    if (index < 0) return rows[0][1];
    if (index === rows.length) return rows[index - 1][2];
    const [length, from, to] = rows[index];
    return from + ((to - from) * (time - starts[index])) / length;
  };
}

/** The values that a curve passes through, for a summary: `1 → 2 → 1`. */
export function outlineOf(rows: Rows, write: (value: number) => string): string {
  const values = rows.flatMap(([, from, to]) => [write(from), write(to)]);
  const turns = values.filter((value, index) => value !== values[index - 1]);
  return (turns.length > 4 ? [...turns.slice(0, 2), '…', turns[turns.length - 1]] : turns).join(' → ');
}

/** Moves the start and the end of every event to where a bent time puts them. */
export function warpNotes(notes: Score, start: (time: number) => number, end = start): Score {
  const times = notes.write('time');
  const durations = notes.write('duration');
  for (let i = 0; i < times.length; i++) {
    const time = start(times[i]);
    if (durations[i] > 0) durations[i] = Math.max(0, end(times[i] + durations[i]) - time);
    times[i] = time;
  }
  return notes;
}
