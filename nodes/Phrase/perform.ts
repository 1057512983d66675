/** Turns music into events: all at once, or lazily and in time order. */
import { AXIS, DEFAULT_NOTE, keyOfOctave, NOTE_ID, octaveOfKey } from '../../core/api/index.ts';
import { modulo } from '../../core/theory/pitch.ts';
import type { Music, Spelling } from './music.ts';
import { keyOfStep, stepOfKey } from './notation.ts';

/** Where and how a part is played. */
export interface Frame {
  time: number;
  scale: number;
  semitones: number;
  /** Notes are cut off at this time. */
  until: number;
  /** The arpeggio of whose pattern it is a part, and the frame of that arpeggio. */
  within?: { arpeggio: Extract<Music, { kind: 'arpeggio' }>; frame: Frame };
}

/** Is lent the 11 numbers of an event. */
export type Sink = (event: readonly number[]) => void;

export const START: Frame = { time: 0, scale: 1, semitones: 0, until: Infinity };

/** Seconds: forgives rounding in a sum of lengths. */
const MARGIN = 1e-9;
/** Music with no more events than this is not split further for lazy play. */
const BATCH = 64;

const at = ({ scale, semitones, until, within }: Frame, time: number): Frame => ({
  time,
  scale,
  semitones,
  until,
  within,
});

type Wrapper = Extract<Music, { kind: 'move' | 'cut' | 'arpeggio' }>;

function frameInside(music: Wrapper, frame: Frame): Frame {
  if (music.kind === 'arpeggio') return { ...frame, semitones: 0, within: { arpeggio: music, frame } };
  if (music.kind === 'cut') return { ...frame, until: Math.min(frame.until, frame.time + music.length * frame.scale) };
  return { ...frame, scale: frame.scale * music.scale, semitones: frame.semitones + music.semitones };
}

function spell(key: number): Spelling {
  const step = stepOfKey(key);
  return { step, altered: Math.round((key - keyOfStep(step)) * 1e6) / 1e6 };
}

/** Gives a note its pitch in its frame. In an arpeggio, C, D, E… stand for the first, second, third… note of the chord. */
function setPitch(event: number[], written: number, spelling: Spelling | undefined, frame: Frame): void {
  let key = written + frame.semitones;
  let spelt = frame.semitones === 0 ? spelling : undefined;
  for (let { within } = frame; within; within = within.frame.within) {
    const { chord, usual } = within.arpeggio;
    const { step, altered } = spelt ?? spell(key);
    const tone = chord[modulo(step, chord.length)] ?? chord[0];
    key = tone.key + 12 * Math.floor(step / chord.length) + altered + within.frame.semitones;
    if (event[AXIS.instrument] === usual.instrument) event[AXIS.instrument] = tone.instrument;
    if (event[AXIS.decibels] === usual.decibels) event[AXIS.decibels] = tone.decibels;
    spelt = undefined;
  }
  event[AXIS.octave] = octaveOfKey(key);
}

const lent = [...DEFAULT_NOTE];

/** Plays music that ends, or that its frame cuts off. */
export function perform(music: Music, frame: Frame, sink: Sink): void {
  const end = frame.until - MARGIN;
  if (frame.time >= end) return;
  switch (music.kind) {
    case 'rest':
      return;
    case 'note':
      lent[AXIS.time] = frame.time;
      lent[AXIS.duration] = Math.min(music.duration * frame.scale, frame.until - frame.time);
      lent[AXIS.decibels] = music.decibels;
      lent[AXIS.instrument] = music.instrument;
      setPitch(lent, music.key, music, frame);
      sink(lent);
      return;
    case 'score':
      for (let i = 0; i < music.notes.count; i++) {
        const event = music.notes.event(i);
        const time = frame.time + event[AXIS.time] * frame.scale;
        if (time >= end) continue;
        event[AXIS.time] = time;
        event[AXIS.duration] = Math.min(event[AXIS.duration] * frame.scale, frame.until - time);
        if (event[AXIS.id] === NOTE_ID && (frame.semitones !== 0 || frame.within))
          setPitch(event, keyOfOctave(event[AXIS.octave]), undefined, frame);
        sink(event);
      }
      return;
    case 'voices':
      for (const part of music.parts) perform(part, frame, sink);
      return;
    case 'series':
    case 'repeat':
      for (const part of inTurn(music, frame)) perform(part.music, part.frame, sink);
      return;
    default:
      perform(music.music, frameInside(music, frame), sink);
  }
}

export interface Batch {
  music: Music;
  frame: Frame;
}

function* inTurn(music: Extract<Music, { kind: 'series' | 'voices' | 'repeat' }>, frame: Frame): Generator<Batch> {
  const count = music.kind === 'repeat' ? music.times : music.parts.length;
  let elapsed = 0;
  for (let i = 0; i < count; i++) {
    const time = frame.time + elapsed * frame.scale;
    if (time >= frame.until - MARGIN) return;
    const part = music.kind === 'repeat' ? music.music : music.parts[i];
    yield { music: part, frame: at(frame, time) };
    // A product, unlike a running sum, does not drift over hours.
    elapsed = music.kind === 'repeat' ? (i + 1) * part.length : elapsed + part.length;
  }
}

/** The earliest batch of all streams, again and again; ties go to the first stream. */
function* merge(streams: Generator<Batch>[]): Generator<Batch> {
  if (streams.length === 1) return yield* streams[0];
  const half = streams.length >> 1;
  const left = merge(streams.slice(0, half));
  const right = merge(streams.slice(half));
  let a = left.next();
  let b = right.next();
  while (!a.done || !b.done) {
    if (!a.done && (b.done || a.value.frame.time <= b.value.frame.time)) {
      yield a.value;
      a = left.next();
    } else {
      yield b.value;
      b = right.next();
    }
  }
}

/** Small finite parts in the order in which they start. It holds one of each voice at a time. */
export function* batches(music: Music, frame: Frame): Generator<Batch> {
  if (music.kind === 'rest') return;
  if (music.kind === 'note' || music.kind === 'score' || (music.count <= BATCH && music.length < Infinity))
    yield { music, frame };
  else if (music.kind === 'move' || music.kind === 'cut' || music.kind === 'arpeggio')
    yield* batches(music.music, frameInside(music, frame));
  else if (music.kind === 'voices') yield* merge(music.parts.map((part) => batches(part, frame)));
  else for (const part of inTurn(music, frame)) yield* batches(part.music, part.frame);
}
