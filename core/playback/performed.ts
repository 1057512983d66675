/** A score as it is to be heard: with the pedal, the temperament, and each instrument's sound, level, mute and solo. */
import { type Column, type Score, valueAt } from '../api/score.ts';
import { DIMENSIONS, instrumentNumber, NOTE_ID } from '../api/space.ts';
import { hasOwnOrchestra } from '../csound/orchestra.ts';
import { type Instrument, instrumentOf } from '../graph/instruments.ts';
import type { Settings } from '../graph/settings.ts';
import { ScoreTable } from '../score/table.ts';
import { joinGrains } from './grains.ts';
import { withImpliedSounds } from './implied-sounds.ts';
import { applyPedal } from './pedal.ts';

export interface Performed {
  /** In time order, from time 0, every note with a positive duration. */
  score: ScoreTable;
  instrument(number: number): Instrument;
  warnings: string[];
}

/** `counted(2, 'note is', 'notes are')` is "2 notes are". */
export const counted = (count: number, one: string, many: string): string =>
  `${count.toLocaleString('en-US')} ${count === 1 ? one : many}`;

/** Whether every value lies in this range. It lets a large score skip the work that it does not need. */
export function within(column: Column, least: number, most: number): boolean {
  if (typeof column === 'number') return column >= least && column <= most;
  for (let i = 0; i < column.length; i++) if (!(column[i] >= least && column[i] <= most)) return false;
  return true;
}

function instrumentsOf(score: Score, settings: Settings): Performed['instrument'] {
  const instruments = withImpliedSounds(score, settings.instruments);
  const known = new Map<number, Instrument>();
  return (number) => {
    let instrument = known.get(number);
    if (!instrument) {
      instrument = instrumentOf(number, { instruments });
      if (known.size < 50_000) known.set(number, instrument);
    }
    return instrument;
  };
}

/** Leaves out the notes that fail a test, and says how many they were. Control events stay. */
export function leaveOut(performed: Performed, why: string, fails: (index: number) => boolean): void {
  const { score } = performed;
  const ids = score.column('id');
  performed.score = score.filter((i) => valueAt(ids, i) !== NOTE_ID || !fails(i));
  const count = score.count - performed.score.count;
  if (count > 0) performed.warnings.push(`${counted(count, 'note is', 'notes are')} left out for ${why}.`);
}

function startAtZero(performed: Performed): void {
  const [starts, lengths] = [performed.score.column('time'), performed.score.column('duration')];
  leaveOut(performed, 'ending before time 0', (i) => valueAt(starts, i) + valueAt(lengths, i) <= 0);
  const { score } = performed;
  const [ids, times, durations] = [score.column('id'), score.write('time'), score.write('duration')];
  let count = 0;
  for (let i = 0; i < score.count && times[i] < 0; i++) {
    if (valueAt(ids, i) === NOTE_ID) {
      durations[i] += times[i];
      if (times[i] < -1e-9) count++;
    }
    times[i] = 0;
  }
  if (count > 0)
    performed.warnings.push(`${counted(count, 'note begins', 'notes begin')} before time 0; only the rest is played.`);
}

function changeNotes(score: Score, dimension: 'octave' | 'decibels', change: (value: number, index: number) => number) {
  const [ids, values] = [score.column('id'), score.write(dimension)];
  for (let i = 0; i < score.count; i++) if (valueAt(ids, i) === NOTE_ID) values[i] = change(values[i], i);
}

/** The score that is given is not changed. */
export function perform(given: Score, settings: Settings): Performed {
  const score = ScoreTable.from({ count: given.count, columns: DIMENSIONS.map((name) => given.column(name)) });
  score.sortByTime();
  applyPedal(score);
  const performed: Performed = { score, instrument: instrumentsOf(score, settings), warnings: [] };
  const instrumentAt = (numbers: Column, i: number) => performed.instrument(instrumentNumber(valueAt(numbers, i)));

  if (settings.instruments.some(({ mute, solo }) => mute || solo)) {
    const numbers = score.column('instrument');
    leaveOut(performed, 'an instrument that is muted or not soloed', (i) => !instrumentAt(numbers, i).audible);
  }
  const durations = performed.score.column('duration');
  if (!within(durations, Number.MIN_VALUE, Infinity))
    leaveOut(performed, 'a duration of 0 or less', (i) => !(valueAt(durations, i) > 0));
  if (performed.score.count > 0 && valueAt(performed.score.column('time'), 0) < 0) startAtZero(performed);

  const tones = settings.tonesPerOctave;
  // Counted from middle C, which matters where an octave holds no whole number of tones.
  if (tones) changeNotes(performed.score, 'octave', (octave) => 8 + Math.round((octave - 8) * tones) / tones);
  if (settings.instruments.some(({ level }) => level !== 0)) {
    const numbers = performed.score.column('instrument');
    changeNotes(performed.score, 'decibels', (decibels, i) => decibels + instrumentAt(numbers, i).level);
  }
  if (!hasOwnOrchestra(settings))
    joinGrains(performed.score, (number) => performed.instrument(instrumentNumber(number)).sound === 'sine');
  return performed;
}
