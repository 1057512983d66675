/** Lets inputs through at a bounded rate. In a flood it keeps the latest for each address, so a fader ends up right. */
import type { Input } from '../../core/api/arrangement.ts';

export const MOST_A_SECOND = 1000;
/** So many may come at once, as in a bundle, and so many may wait. */
export const BURST = 256;

export class Sluice {
  dropped = 0;
  private allowance = BURST;
  private time?: number;
  /** These go first, all of them and in the order in which they came. */
  private admitted: Input[] = [];
  private readonly waiting = new Map<Input['value'], Input>();

  get isEmpty(): boolean {
    return this.admitted.length === 0 && this.waiting.size === 0;
  }

  add(input: Input): void {
    if (this.waiting.size === 0 && this.admitted.length < BURST) {
      this.admitted.push(input);
      return;
    }
    const isKnown = this.waiting.has(input.value);
    if (isKnown || this.waiting.size >= BURST) this.dropped++;
    if (isKnown || this.waiting.size < BURST) this.waiting.set(input.value, input);
  }

  /** `time` is in seconds. */
  release(time: number): Input[] {
    this.allowance = Math.min(BURST, this.allowance + (time - (this.time ?? time)) * MOST_A_SECOND);
    this.time = time;
    const released = this.admitted.splice(0, Math.floor(this.allowance));
    for (const [address, input] of this.waiting) {
      if (released.length + 1 > this.allowance) break;
      released.push(input);
      this.waiting.delete(address);
    }
    this.allowance -= released.length;
    return released;
  }
}
