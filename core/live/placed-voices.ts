/** The voices that one arranger has placed, by number. Of those long over only the times are kept, so memory stays flat. */
import { InputError } from '../graph/problem.ts';
import { forgotten, VOICES_KEPT } from '../traverse/assembly.ts';
import type { Voice } from './voice.ts';

/** So many of the latest keep their notes, even when they are over. */
const KEPT_WHOLE = 64;

type Times = Pick<Voice, 'length' | 'end'>;

export class PlacedVoices {
  /** How many have been placed, and so the number of the next. */
  count = 0;
  private readonly whole = new Map<number, Voice>();
  private readonly past = new Map<number, Times>();
  private sweepAt = 2 * KEPT_WHOLE;

  /** An arranger may ask about each of its `children` at once, however many it has. */
  add(voice: Voice, children: number): void {
    this.whole.set(this.count++, voice);
    if (this.whole.size < this.sweepAt) return;
    for (const [number, { isRetired, length, end }] of this.whole) {
      if (!isRetired || number >= this.count - Math.max(KEPT_WHOLE, children)) continue;
      this.whole.delete(number);
      this.past.set(number, { length, end });
    }
    for (const number of this.past.keys()) {
      if (number >= this.count - Math.max(VOICES_KEPT, children)) break;
      this.past.delete(number);
    }
    this.sweepAt = 2 * Math.max(KEPT_WHOLE, this.whole.size);
  }

  has(number: number): boolean {
    return this.whole.has(number) || this.past.has(number);
  }

  timesOf(number: number): Times {
    const found = this.whole.get(number) ?? this.past.get(number);
    if (found) return found;
    throw forgotten(number);
  }

  voiceOf(number: number): Voice {
    const found = this.whole.get(number);
    if (found) return found;
    throw new InputError(
      `asks for the notes of voice ${number}, which in a performance must be sounding or among the last ${KEPT_WHOLE} placed.`,
    );
  }

  stop(number: number, time: number): void {
    this.whole.get(number)?.stop(time);
    const times = this.past.get(number);
    if (times) times.end = Math.min(times.end ?? Infinity, time);
  }
}
