/** The sounds that a score asks for itself, for instruments to which the piece gives none. */
import { type Score, valueAt } from '../api/score.ts';
import { instrumentNumber, NOTE_ID } from '../api/space.ts';
import { clamp, PROGRAM } from '../export/midi/messages.ts';
import { defaultSound, soundOfProgram } from '../graph/instruments.ts';
import type { InstrumentSettings } from '../graph/settings.ts';

const FEWEST_GRAINS = 16;
/** Seconds. */
const LONGEST_GRAIN = 0.1;

const UNSTATED = { name: '', sound: '', program: undefined, colour: '', level: 0, mute: false, solo: false };

/** Each instrument's first program change, from 1. */
function firstPrograms(score: Score): Map<number, number> {
  const programs = new Map<number, number>();
  const [ids, numbers, data] = [score.column('id'), score.column('instrument'), score.column('octave')];
  for (let i = 0; ids !== NOTE_ID && i < score.count; i++) {
    if (valueAt(ids, i) !== PROGRAM) continue;
    const number = Math.max(1, instrumentNumber(valueAt(numbers, i)));
    if (!programs.has(number)) programs.set(number, clamp(Math.round(valueAt(data, i)) + 1, 1, 128));
  }
  return programs;
}

/**
 * The instruments that play mostly grains, which Silence's files put on any number. A grain is short, has a phase of its
 * own and the duration of the note before it, and starts with that note or at its end.
 */
function grainInstruments(score: Score): number[] {
  const phases = score.column('phase');
  if (typeof phases === 'number') return [];
  const [ids, numbers] = [score.column('id'), score.column('instrument')];
  const [times, durations] = [score.column('time'), score.column('duration')];
  const tallies = new Map<number, { notes: number; grains: number; last: number }>();
  for (let i = 0; i < score.count; i++) {
    if (valueAt(ids, i) !== NOTE_ID) continue;
    const number = Math.max(1, instrumentNumber(valueAt(numbers, i)));
    const tally = tallies.get(number) ?? { notes: 0, grains: 0, last: i };
    if (tally.notes++ === 0) tallies.set(number, tally);
    const gap = valueAt(times, i) - valueAt(times, tally.last);
    const duration = valueAt(durations, i);
    const isInStep = duration === valueAt(durations, tally.last) && (gap === 0 || Math.abs(gap - duration) < 1e-9);
    if (isInStep && duration <= LONGEST_GRAIN && phases[i] !== phases[tally.last]) tally.grains++;
    tally.last = i;
  }
  return [...tallies]
    .filter(([, { notes, grains }]) => grains >= Math.max(FEWEST_GRAINS, 0.6 * notes))
    .map(([number]) => number);
}

/** An instrument with no stated sound is a sine if it plays grains, or else the sound nearest to its first program. */
export function withImpliedSounds(score: Score, stated: readonly InstrumentSettings[]): InstrumentSettings[] {
  const instruments = new Map(stated.toReversed().map((instrument) => [instrument.number, instrument]));
  const settingsOf = (number: number) => instruments.get(number) ?? { ...UNSTATED, number };
  for (const number of grainInstruments(score))
    if (!settingsOf(number).sound) instruments.set(number, { ...settingsOf(number), sound: 'sine' });
  for (const [number, first] of firstPrograms(score)) {
    const { sound, program = first } = settingsOf(number);
    if (!sound && defaultSound(number).sound !== 'drums')
      instruments.set(number, { ...settingsOf(number), program, sound: soundOfProgram(program) });
  }
  return [...instruments.values()];
}
