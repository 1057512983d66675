/** Feeds a score to an output, some way ahead of a clock that it is told. */
import { valueAt } from '../api/score.ts';
import { NOTE_ID } from '../api/space.ts';
import { CONTROLLER } from '../export/midi/messages.ts';
import { type Cue, cueMaker, type Output } from './cues.ts';
import { countBefore } from './pedal.ts';
import type { Performed } from './performed.ts';

export interface Loop {
  start: number;
  end: number;
}

/** Seconds. The page may stand still for this long before the music does. */
const AHEAD = 2;
const SLICE = 0.25;
/** No machine starts more notes than this in a slice, so the quieter are not even sent. */
const MOST_IN_A_SLICE = 3000;
/** A note this near a boundary, in seconds, is on it. */
const NEAR = 1e-6;
const SHORTEST_LOOP = 0.02;
/** A note that is under way is joined only if this many seconds of it are left. */
const WORTH_JOINING = 0.1;

export class Scheduler {
  /** Notes that were too many to send. */
  dropped = 0;
  private readonly output: Output;
  private performed: Performed;
  private loop: Loop | undefined;
  /** The score was at `time` when the clock was at `clock`. */
  private anchor: { clock: number; time: number };
  /** Everything before `time` in the score has been sent, and clock = time + shift there. */
  private sent: { time: number; shift: number };
  private atLoopStart: number[] | undefined;

  /** The clock starts at 0, with the score at `from`. */
  constructor(output: Output, performed: Performed, from: number, loop?: Loop) {
    this.output = output;
    this.performed = performed;
    this.anchor = { clock: 0, time: from };
    this.sent = { time: from, shift: -from };
    this.setLoop(loop);
    output.add([...this.cuesOf(this.underWay(from), from, -from), ...this.cuesUntil(AHEAD)]);
  }

  /** A loop that is already behind is not played. */
  private setLoop(loop: Loop | undefined): void {
    this.loop = loop && loop.end - loop.start >= SHORTEST_LOOP && this.anchor.time < loop.end ? loop : undefined;
    this.atLoopStart = undefined;
  }

  /** The time in the score. */
  position(clock: number): number {
    const time = this.anchor.time + clock - this.anchor.clock;
    const { loop } = this;
    return loop && time >= loop.end ? loop.start + ((time - loop.start) % (loop.end - loop.start)) : time;
  }

  get looping(): boolean {
    return this.loop !== undefined;
  }

  advance(clock: number): void {
    if (this.sent.time + this.sent.shift <= clock + AHEAD - SLICE) this.output.add(this.cuesUntil(clock + AHEAD));
  }

  /** Plays on from the same place, in another score or loop. Notes that have begun are left to end. */
  change(performed: Performed, loop: Loop | undefined, clock: number): void {
    const time = this.position(clock);
    this.performed = performed;
    this.anchor = { clock, time };
    this.sent = { time, shift: clock - time };
    this.setLoop(loop);
    this.output.replace(this.cuesUntil(clock + AHEAD));
  }

  private firstAt(time: number): number {
    const { score } = this.performed;
    const times = score.column('time');
    if (typeof times !== 'number') return countBefore(times, time - NEAR);
    return times < time - NEAR ? score.count : 0;
  }

  private cuesUntil(clock: number): Cue[] {
    const slices: Cue[][] = [];
    const { loop, sent } = this;
    while (sent.time + sent.shift < clock) {
      const until = Math.min(sent.time + SLICE, loop?.end ?? Infinity);
      // Far enough out, adding a slice to the time changes nothing.
      if (until <= sent.time) break;
      const first = this.firstAt(sent.time);
      const indices = this.loudest(new Uint32Array(this.firstAt(until) - first).map((_, i) => first + i));
      slices.push(this.cuesOf(indices, sent.time, sent.shift));
      sent.time = until;
      if (until !== loop?.end) continue;
      sent.time = loop.start;
      sent.shift += loop.end - loop.start;
      this.atLoopStart ??= this.underWay(loop.start);
      slices.push(this.cuesOf(this.atLoopStart, sent.time, sent.shift));
    }
    return slices.flat();
  }

  /** Each is cut to begin no earlier than `from`, and to end with the loop. */
  private cuesOf(indices: readonly number[], from: number, shift: number): Cue[] {
    const cueAt = cueMaker(this.performed);
    return indices.map((index) => {
      const cue = cueAt(index, 0);
      const start = Math.max(cue.time, from);
      cue.duration = Math.max(NEAR, Math.min(cue.time + cue.duration, this.loop?.end ?? Infinity) - start);
      cue.time = start + shift;
      return cue;
    });
  }

  private loudest(indices: Uint32Array): number[] {
    if (indices.length <= MOST_IN_A_SLICE) return [...indices];
    const decibels = this.performed.score.column('decibels');
    const stride = Math.ceil(indices.length / (4 * MOST_IN_A_SLICE));
    const sample = new Float64Array(Math.floor(indices.length / stride))
      .map((_, i) => valueAt(decibels, indices[i * stride]))
      .sort();
    const least = sample[Math.floor(sample.length * (1 - MOST_IN_A_SLICE / indices.length))];
    const loud = indices.filter((index) => valueAt(decibels, index) >= least);
    // Where many are equally loud, those that are kept are spread over the slice.
    const count = Math.min(loud.length, MOST_IN_A_SLICE);
    this.dropped += indices.length - count;
    return Array.from({ length: count }, (_, i) => loud[Math.floor((i * loud.length) / count)]);
  }

  /** The latest setting of each control before this time, and the notes that are still held at it. */
  private underWay(time: number): number[] {
    const { score, instrument } = this.performed;
    const [ids, numbers, times, durations, data] = (['id', 'instrument', 'time', 'duration', 'octave'] as const).map(
      (name) => score.column(name),
    );
    const controls = new Map<string, number>();
    const notes: number[] = [];
    for (let i = 0, end = this.firstAt(time); i < end; i++) {
      const id = valueAt(ids, i);
      const number = Math.floor(valueAt(numbers, i));
      if (id !== NOTE_ID) controls.set(`${number} ${id} ${id === CONTROLLER ? valueAt(data, i) : ''}`, i);
      else if (
        valueAt(times, i) + valueAt(durations, i) >= time + WORTH_JOINING &&
        instrument(number).sound !== 'drums'
      )
        notes.push(i);
    }
    return [...[...controls.values()].sort((a, b) => a - b), ...this.loudest(Uint32Array.from(notes))];
  }
}
