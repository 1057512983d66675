/** Events on their way to a synthesiser or a MIDI port. */
import { valueAt } from '../api/score.ts';
import { DIMENSIONS, type Dimension, instrumentNumber } from '../api/space.ts';
import type { Sound } from '../graph/instruments.ts';
import type { Performed } from './performed.ts';

/** An event whose time is on the player's clock. */
export interface Cue extends Record<Exclude<Dimension, 'unity'>, number> {
  sound: Sound;
  /** General MIDI, from 1. */
  program: number;
  /** The notes of one voice can be cut together. */
  voice: number;
}

/** Makes the cue of the event at an index, `shift` seconds later. Its voice is its instrument's number. */
export function cueMaker({ score, instrument }: Pick<Performed, 'score' | 'instrument'>) {
  const [ids, instruments, times, durations, octaves, decibels, phases, xs, ys, zs] = DIMENSIONS.map((name) =>
    score.column(name),
  );
  return (index: number, shift: number): Cue => {
    const number = Math.max(1, valueAt(instruments, index));
    const voice = instrumentNumber(number);
    const { sound, program } = instrument(voice);
    return {
      id: valueAt(ids, index),
      instrument: Math.max(voice, number),
      time: valueAt(times, index) + shift,
      duration: valueAt(durations, index),
      octave: valueAt(octaves, index),
      decibels: valueAt(decibels, index),
      phase: valueAt(phases, index),
      x: valueAt(xs, index),
      y: valueAt(ys, index),
      z: valueAt(zs, index),
      sound,
      program,
      voice,
    };
  };
}

/** Whatever plays cues. Times are seconds on the player's clock. */
export interface Output {
  /** A cue that comes late sounds at once. */
  add(cues: readonly Cue[]): void;
  /** Takes the place of all that has not begun. Those of these cues whose time has passed are skipped. */
  replace(cues: readonly Cue[]): void;
  /** Ends a voice's notes at this time, and forgets those that would begin later. */
  cut(voice: number, time: number): void;
}

/** Cues that have not begun, in time order. */
export class CueQueue implements Output {
  private cues: Cue[] = [];
  private first = 0;
  private takenUntil = -Infinity;

  add(cues: readonly Cue[]): void {
    let last = this.cues.at(-1)?.time ?? -Infinity;
    let inOrder = true;
    this.cues = this.cues.slice(this.first);
    this.first = 0;
    for (const cue of cues) {
      inOrder &&= cue.time >= last;
      last = cue.time;
      this.cues.push(cue);
    }
    if (!inOrder) this.cues.sort((a, b) => a.time - b.time);
  }

  replace(cues: readonly Cue[]): void {
    this.cues = [];
    this.add(cues.filter(({ time }) => time >= this.takenUntil));
  }

  cut(voice: number, time: number): void {
    this.cues = this.cues.slice(this.first).flatMap((cue) => {
      if (cue.voice !== voice) return cue;
      return cue.time < time ? { ...cue, duration: Math.min(cue.duration, time - cue.time) } : [];
    });
    this.first = 0;
  }

  /** Removes the cues that begin before this time, and gives them. */
  take(until: number): Cue[] {
    const start = this.first;
    while (this.first < this.cues.length && this.cues[this.first].time < until) this.first++;
    this.takenUntil = Math.max(this.takenUntil, until);
    return this.cues.slice(start, this.first);
  }
}
