/** Pairs the presses and releases of a keyboard into notes, which the sustain pedal lengthens. */
import type { Input } from '../api/arrangement.ts';

export interface PlayedNote {
  key: number;
  velocity: number;
  time: number;
  duration: number;
}

const PEDAL = 64;
const SHORTEST = 0.01;

export class PlayedNotes {
  private readonly sounding = new Map<number, { velocity: number; time: number; isDown: boolean }>();
  private isPedalDown = false;

  /** Answers with the notes that the input ends. */
  take({ source, value, data = [] }: Input, time: number): PlayedNote[] {
    const key = Number(value);
    if (source === 'note') {
      const ended = this.end([key], time);
      this.sounding.set(key, { velocity: data[0] ?? 64, time, isDown: true });
      return ended;
    }
    const note = this.sounding.get(key);
    if (source === 'noteoff' && note) note.isDown = false;
    if (source === 'controller' && key === PEDAL) this.isPedalDown = data[0] >= 64;
    const released = [...this.sounding].flatMap(([other, { isDown }]) => (isDown ? [] : [other]));
    return this.isPedalDown ? [] : this.end(released, time);
  }

  endAll(time: number): PlayedNote[] {
    return this.end([...this.sounding.keys()], time);
  }

  private end(keys: readonly number[], end: number): PlayedNote[] {
    return keys.flatMap((key) => {
      const note = this.sounding.get(key);
      this.sounding.delete(key);
      return note
        ? [{ key, velocity: note.velocity, time: note.time, duration: Math.max(SHORTEST, end - note.time) }]
        : [];
    });
  }
}
