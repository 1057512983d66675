/** The notes of a score that Csound can play, for its files and for sound files alike. */
import { type Score, valueAt } from '../api/score.ts';
import { instrumentNumber, NOTE_ID } from '../api/space.ts';
import { CONTROLLER, PROGRAM, SUSTAIN } from '../export/midi/messages.ts';
import { SOUNDS, soundNamed } from '../graph/instruments.ts';
import type { Settings } from '../graph/settings.ts';
import { counted, leaveOut, type Performed, perform, within } from '../playback/performed.ts';
import { HIGHEST_OCTAVE, isPlayablePitch } from './built-in.ts';
import { definedInstruments, HIGHEST_INSTRUMENT, hasOwnOrchestra, usableTables } from './orchestra.ts';

function dropControlEvents(performed: Performed): void {
  const { score } = performed;
  const [ids, data] = [score.column('id'), score.column('octave')];
  let unheard = 0;
  performed.score = score.filter((i) => {
    const id = valueAt(ids, i);
    const isUsed = id === NOTE_ID || id === PROGRAM || (id === CONTROLLER && valueAt(data, i) === SUSTAIN);
    if (!isUsed) unheard++;
    return id === NOTE_ID;
  });
  performed.score.fill('id', NOTE_ID);
  if (unheard === 0) return;
  const events = counted(unheard, 'control event is', 'control events are');
  performed.warnings.push(`${events} left out: Csound follows only the sustain pedal and the first program.`);
}

/** Below 1 becomes 1. A number too high for Csound takes the highest that is free, and keeps its sound. */
function renumber(performed: Performed, settings: Settings): void {
  const { instrument } = performed;
  const numbers = performed.score.write('instrument');
  const standIns = new Map<number, number>();
  const used = new Set(numbers.map(instrumentNumber));
  const bySound = new Map<string, number>();
  let free = HIGHEST_INSTRUMENT + 1;
  let low = 0;
  let high = 0;
  numbers.forEach((value, i) => {
    const number = instrumentNumber(value);
    if (number < 1) {
      low++;
      numbers[i] = 1;
    } else if (number > HIGHEST_INSTRUMENT) {
      high++;
      const sound = hasOwnOrchestra(settings) ? '' : instrument(number).sound;
      if (!bySound.has(sound)) {
        while (used.has(free)) free++;
        standIns.set(free, number);
        bySound.set(sound, free++);
      }
      numbers[i] = bySound.get(sound) ?? 1;
    }
  });
  performed.instrument = (number) => instrument(standIns.get(number) ?? number);
  const notes = (count: number) => counted(count, 'note has', 'notes have');
  if (low > 0) performed.warnings.push(`${notes(low)} an instrument below 1; instrument 1 is used instead.`);
  if (high > 0)
    performed.warnings.push(
      `${notes(high)} an instrument above ${HIGHEST_INSTRUMENT}, too high for Csound; a lower number is used instead.`,
    );
}

function warnOfTables(performed: Performed, settings: Settings): void {
  const { ignored } = usableTables(settings.tables);
  if (ignored.length > 0)
    performed.warnings.push(
      `${counted(ignored.length, 'line of the tables is', 'lines of the tables are')} left out, first line ${ignored[0]}: only f and i statements are used.`,
    );
}

/** Only notes are left in the result, each with an instrument number that Csound can hold. */
export function csoundNotes(score: Score, settings: Settings): Performed {
  const performed = perform(score, settings);
  if (!within(performed.score.column('id'), NOTE_ID, NOTE_ID)) dropControlEvents(performed);
  if (!within(performed.score.column('instrument'), 1, HIGHEST_INSTRUMENT)) renumber(performed, settings);
  if (hasOwnOrchestra(settings)) {
    warnOfTables(performed, settings);
    return performed;
  }
  const octaves = performed.score.column('octave');
  if (!within(octaves, 0, HIGHEST_OCTAVE))
    leaveOut(performed, 'a pitch outside 1 Hz to 20 kHz', (i) => !isPlayablePitch(valueAt(octaves, i)));
  for (const { number, sound } of settings.instruments) {
    if (!sound || soundNamed(sound)) continue;
    const names = SOUNDS.map((entry) => entry.sound).join(', ');
    performed.warnings.push(
      `instrument ${number} has the unknown sound ${JSON.stringify(sound)}, and plays its default. Use one of ${names}.`,
    );
  }
  return performed;
}

/** Csound counts each note for a missing instrument as an error. */
export function leaveOutUndefined(performed: Performed, settings: Settings): void {
  const defined = hasOwnOrchestra(settings) ? definedInstruments(settings.orchestra) : undefined;
  if (!defined) return;
  const missing = usedInstruments(performed.score).filter((number) => !defined.has(number));
  if (missing.length === 0) return;
  const numbers = performed.score.column('instrument');
  const list = `${missing.slice(0, 8).join(', ')}${missing.length > 8 ? '…' : ''}`;
  const why = `an instrument that the piece's orchestra does not define (${list})`;
  leaveOut(performed, why, (i) => !defined.has(instrumentNumber(valueAt(numbers, i))));
}

/** In ascending order. */
export function usedInstruments(score: Score): number[] {
  const numbers = score.column('instrument');
  if (typeof numbers === 'number') return score.count > 0 ? [instrumentNumber(numbers)] : [];
  const used = new Set<number>();
  const isSmallUsed = new Uint8Array(256);
  for (let i = 0; i < numbers.length; i++) {
    const number = instrumentNumber(numbers[i]);
    if (number >= 0 && number < 256) isSmallUsed[number] = 1;
    else used.add(number);
  }
  isSmallUsed.forEach((isUsed, number) => {
    if (isUsed) used.add(number);
  });
  return [...used].sort((a, b) => a - b);
}
