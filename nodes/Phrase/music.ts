/**
 * The value of a phrase: a description of music, timed from zero, whose parts are shared and never changed. It knows
 * its size before any note is made, so it can be endless, and too large a one is refused at once.
 */
import type { Passage } from '../../core/api/index.ts';

/** How a note is played. */
export interface Touch {
  decibels: number;
  instrument: number;
}

export interface Pitched extends Touch {
  /** A MIDI key, which may have a fraction. */
  key: number;
}

/** Where a note of an arpeggio's pattern stands among the letters, and the semitones by which it is altered. */
export interface Spelling {
  step: number;
  altered: number;
}

interface Size {
  /** Seconds, or Infinity. */
  length: number;
  /** The most events that it can hold; of an endless loop, those of one pass. */
  count: number;
  /** The events a second of its endless loops. */
  rate: number;
  /** The parts that are passed through on the way to those events. */
  visits: number;
  depth: number;
}

export type Music = Size &
  (
    | { kind: 'rest' }
    | ({ kind: 'note'; duration: number } & Pitched & Spelling)
    | { kind: 'score'; notes: Passage['notes'] }
    | { kind: 'series' | 'voices'; parts: readonly Music[] }
    | { kind: 'repeat'; music: Music; times: number }
    | { kind: 'move'; music: Music; scale: number; semitones: number }
    | { kind: 'cut'; music: Music }
    /** Where the pattern is played with the `usual` touch, the chord's own is heard. */
    | { kind: 'arpeggio'; music: Music; chord: readonly Pitched[]; usual: Touch }
  );

const leaf = (length: number, count: number): Size => ({ length, count, rate: 0, visits: 1, depth: 1 });

function around(parts: readonly Music[], length: number): Size {
  const size = leaf(length, 0);
  for (const part of parts) {
    size.count += part.count;
    size.rate += part.rate;
    size.visits += part.visits;
    size.depth = Math.max(size.depth, part.depth + 1);
  }
  return size;
}

export const rest = (length: number): Music => ({ kind: 'rest', ...leaf(length, 0) });

export const SILENCE = rest(0);

export function note({ key, step, altered, decibels, instrument }: Pitched & Spelling, duration: number): Music {
  return { kind: 'note', key, step, altered, decibels, instrument, duration, ...leaf(duration, 1) };
}

export const passage = ({ notes, length }: Required<Passage>): Music =>
  notes.count === 0 ? rest(length) : { kind: 'score', notes, ...leaf(length, notes.count) };

/** Music with no notes shrinks to one rest, however it was built. */
const orRest = (music: Music): Music => (music.count === 0 ? rest(music.length) : music);

export function series(all: readonly Music[]): Music {
  const endless = all.findIndex((part) => part.length === Infinity);
  const parts = (endless < 0 ? all : all.slice(0, endless + 1)).filter((part) => part.count > 0 || part.length > 0);
  if (parts.length === 1) return parts[0];
  const length = parts.reduce((sum, part) => sum + part.length, 0);
  return orRest({ kind: 'series', parts, ...around(parts, length) });
}

export function voices(
  parts: readonly Music[],
  length = parts.reduce((max, part) => Math.max(max, part.length), 0),
): Music {
  if (parts.length === 1 && parts[0].length === length) return parts[0];
  return orRest({ kind: 'voices', parts, ...around(parts, length) });
}

export function repeat(music: Music, times: number): Music {
  if (times === 0) return SILENCE;
  if (times === 1 || music.length === Infinity) return music;
  const size = around([music], music.length * times);
  if (times === Infinity) size.rate = music.count / music.length;
  else {
    size.count *= times;
    size.visits *= times;
  }
  return orRest({ kind: 'repeat', music, times, ...size });
}

export function move(music: Music, scale: number, semitones: number): Music {
  if (music.kind === 'move') return move(music.music, scale * music.scale, semitones + music.semitones);
  const size = { ...around([music], music.length * scale), rate: music.rate / scale };
  return orRest({ kind: 'move', music, scale, semitones, ...size });
}

export function cut(music: Music, length: number): Music {
  if (length >= music.length) return music;
  const size = around([music], length);
  const count = size.count + Math.ceil(size.rate * length);
  return orRest({ kind: 'cut', music, ...size, count, rate: 0, visits: size.visits + count - size.count });
}

export const arpeggio = (chord: readonly Pitched[], music: Music, usual: Touch): Music =>
  orRest({ kind: 'arpeggio', music, chord, usual, ...around([music], music.length) });
