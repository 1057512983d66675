/** Divides a score into parts, one for each instrument, and gives each a track and a channel. */
import type { Score } from '../../api/score.ts';
import { instrumentNumber, NOTE_ID } from '../../api/space.ts';
import { type Instrument, instrumentOf } from '../../graph/instruments.ts';
import type { Settings } from '../../graph/settings.ts';
import { withImpliedSounds } from '../../playback/implied-sounds.ts';
import { laneOf } from './lane.ts';
import type { Losses } from './losses.ts';
import { CENTRE_PAN, CHANNELS, CONTROLLER, clamp, DRUM_CHANNEL, PAN, PROGRAM } from './messages.ts';
import { Track } from './track.ts';

/** Sequencers refuse files with many more. Further instruments join the parts that there are. */
const MOST_PARTS = 999;
/** Seconds by which one note may run into the next through rounding alone. */
const MARGIN = 1e-6;

export const MELODIC_CHANNELS = Array.from({ length: CHANNELS }, (_, i) => i).filter((i) => i !== DRUM_CHANNEL);

export const panOf = (x: number): number => Math.round(CENTRE_PAN + clamp(x, -1, 1) * (x < 0 ? 64 : 63));

export class Part {
  readonly instrument: Instrument;
  readonly track: Track;
  readonly drums: boolean;
  channel = -1;
  readonly notes: number;
  /** The pan of all its notes; `each` if it follows them one by one, `own` if the score has pan controllers for it. */
  pan: number | 'each' | 'own' = CENTRE_PAN;
  /** The score sets its program before its first note sounds. */
  opensWithProgram = false;

  /** What the score's control events have set so far. Program from 0, bend and its range in semitones. */
  program: number;
  readonly controllers = new Map<number, number>();
  bend = 0;
  bendRange = 2;

  constructor(instrument: Instrument, notes: number) {
    this.notes = notes;
    this.instrument = instrument;
    this.track = new Track(instrument.name, notes * 2);
    this.drums = instrument.sound === 'drums';
    this.program = instrument.program - 1;
  }
}

export interface Parts {
  /** In order of instrument number. */
  parts: Part[];
  /** The part of event `i` is `byIndex[indices[i]]`. */
  byIndex: Part[];
  indices: Uint16Array;
}

/** Numbers the parts in order of their first events. */
function indexOfPart(indexOfNumber: Map<number, number>, number: number): number {
  if (!indexOfNumber.has(number) && indexOfNumber.size < MOST_PARTS) indexOfNumber.set(number, indexOfNumber.size);
  return indexOfNumber.get(number) ?? number % MOST_PARTS;
}

/** Fills in each event's part, and counts each part's notes. Returns how many notes have an instrument below 1. */
function sortIntoParts(
  score: Score,
  indexOfNumber: Map<number, number>,
  indices: Uint16Array,
  notes: Uint32Array,
): number {
  const { values: instruments, mask } = laneOf(score, 'instrument');
  const { values: ids, mask: idMask } = laneOf(score, 'id');
  // The usual numbers are looked up in an array, which is several times as fast as the map.
  const known = new Int16Array(MOST_PARTS).fill(-1);
  let low = 0;
  for (let i = 0; i < indices.length; i++) {
    const number = instrumentNumber(instruments[i & mask]);
    let index = number >= 1 && number < MOST_PARTS ? known[number | 0] : -1;
    if (index < 0) {
      index = indexOfPart(indexOfNumber, Math.max(1, number));
      if (number >= 1 && number < MOST_PARTS) known[number | 0] = index;
    }
    indices[i] = index;
    if (ids[i & idMask] !== NOTE_ID) continue;
    notes[index]++;
    if (number < 1) low++;
  }
  return low;
}

export function partsOf(score: Score, settings: Settings, losses: Losses): Parts {
  const indices = new Uint16Array(score.count);
  const indexOfNumber = new Map<number, number>();
  const notes = new Uint32Array(MOST_PARTS);
  losses.lowInstrument = sortIntoParts(score, indexOfNumber, indices, notes);
  // An instrument that the score gives a program is named after that, and not after its number's usual sound.
  const instruments = withImpliedSounds(score, settings.instruments);
  const byIndex = [...indexOfNumber].map(([number, index]) => {
    const { name } = instrumentOf(number, { instruments });
    return new Part({ ...instrumentOf(number, settings), name }, notes[index]);
  });
  const parts = byIndex.filter((part) => part.instrument.audible);
  parts.sort((a, b) => a.instrument.number - b.instrument.number);
  planPans(score, { parts, byIndex, indices }, losses);
  if (score.column('id') !== NOTE_ID) noteOwnControls(score, { parts, byIndex, indices });
  return { parts, byIndex, indices };
}

/** Pan belongs to a channel, so it can follow x only while notes in different places do not overlap. */
function planPans(score: Score, { byIndex, indices }: Parts, losses: Losses): void {
  const xs = score.column('x');
  if (typeof xs === 'number') {
    for (const part of byIndex) part.pan = panOf(xs);
    return;
  }
  const [ids, times, durations] = [laneOf(score, 'id'), laneOf(score, 'time'), laneOf(score, 'duration')];
  const plans = byIndex.map(() => ({ pan: 0, end: -Infinity, sum: 0, clashes: false }));
  for (let i = 0; i < score.count; i++) {
    if (ids.values[i & ids.mask] !== NOTE_ID) continue;
    const plan = plans[indices[i]];
    const pan = panOf(xs[i]);
    if (pan !== plan.pan && times.values[i & times.mask] < plan.end - MARGIN) plan.clashes = true;
    plan.pan = pan;
    plan.sum += pan;
    plan.end = Math.max(plan.end, times.values[i & times.mask] + durations.values[i & durations.mask]);
  }
  byIndex.forEach((part, index) => {
    const { clashes, sum } = plans[index];
    part.pan = clashes ? Math.round(sum / part.notes) : 'each';
    if (clashes && part.instrument.audible) losses.panAveraged += part.notes;
  });
}

/** Programs and pans that the score sets itself take the place of those that an export would add. */
function noteOwnControls(score: Score, { byIndex, indices }: Parts): void {
  const [ids, times, data] = [laneOf(score, 'id'), laneOf(score, 'time'), laneOf(score, 'octave')];
  const firstNotes = byIndex.map(() => Infinity);
  for (let i = 0; i < score.count; i++) {
    const index = indices[i];
    const id = ids.values[i & ids.mask];
    if (id === NOTE_ID) firstNotes[index] = Math.min(firstNotes[index], times.values[i & times.mask]);
    else if (id === PROGRAM && times.values[i & times.mask] <= firstNotes[index])
      byIndex[index].opensWithProgram = true;
    else if (id === CONTROLLER && data.values[i & data.mask] === PAN) byIndex[index].pan = 'own';
  }
}

/** An instrument's number is its channel, but General MIDI plays drums on channel 10 and nothing else there. */
export function assignChannels(parts: readonly Part[], losses: Losses): void {
  for (const part of parts) {
    const channel = part.instrument.number - 1;
    if (part.drums) part.channel = DRUM_CHANNEL;
    else if (MELODIC_CHANNELS.includes(channel)) part.channel = channel;
  }
  const spare = MELODIC_CHANNELS.filter((channel) => !parts.some((part) => part.channel === channel));
  parts
    .filter((part) => part.channel < 0)
    .forEach((part, i) => {
      part.channel = spare[i] ?? MELODIC_CHANNELS[(i - spare.length) % MELODIC_CHANNELS.length];
      if (i >= spare.length) losses.sharedChannel += part.notes;
      else if (part.instrument.number > CHANNELS) losses.spareChannel += part.notes;
    });
}
