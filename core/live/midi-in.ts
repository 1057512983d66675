/** MIDI messages as inputs, and the tempo of a MIDI clock. */
import type { Input } from '../api/arrangement.ts';

export const CLOCK_TICK = 0xf8;

/** Notes and controllers, on any channel. */
export function inputOfMidi([status, first, second]: Iterable<number>): Input | undefined {
  const kind = status & 0xf0;
  if (second === undefined) return undefined;
  if (kind === 0x90 && second > 0) return { source: 'note', value: first, data: [second] };
  if (kind === 0x80 || kind === 0x90) return { source: 'noteoff', value: first };
  return kind === 0xb0 ? { source: 'controller', value: first, data: [second] } : undefined;
}

const TICKS_A_BEAT = 24;
/** The tempo is that of the last two beats, and is first given after half a beat. */
const WINDOW = 2 * TICKS_A_BEAT;
const FEWEST = TICKS_A_BEAT / 2;
/** Seconds without a tick after which the clock has stopped. That is 10 beats a minute. */
export const LONGEST_TICK = 0.25;

export class MidiClock {
  private times: number[] = [];
  private count = 0;
  private tempo = 0;

  /** Takes the time of a tick in seconds. Answers with beats a minute when that has changed, at most twice a beat. */
  tick(time: number): number | undefined {
    if (time - (this.times.at(-1) ?? -Infinity) > LONGEST_TICK) [this.times, this.count] = [[], 0];
    this.times = [...this.times.slice(1 - WINDOW), time];
    if (++this.count % FEWEST !== 0) return undefined;
    const tempo = Math.round(6000 / (TICKS_A_BEAT * this.secondsATick())) / 100;
    // The smallest change is passed on: such errors cancel out, whereas one that was let stand would make the piece drift.
    if (!(tempo > 0 && tempo < 1000) || tempo === this.tempo) return undefined;
    this.tempo = tempo;
    return tempo;
  }

  /** The slope of the line of least squares, which one late tick hardly moves. */
  private secondsATick(): number {
    const { times } = this;
    const middle = (times.length - 1) / 2;
    const moment = times.reduce((sum, time, i) => sum + (i - middle) * (time - times[0]), 0);
    return moment / times.reduce((sum, _, i) => sum + (i - middle) ** 2, 0);
  }
}
