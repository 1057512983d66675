/** Ticks in one turn of the wheel. */
const TURN = 1 << 14;

/**
 * Small numbers, each due at a tick, on a timing wheel: adding and taking one costs the same however many there are.
 * One that is due more than a turn ahead comes up early, and must be added again.
 */
export class Agenda {
  /** The tick of the entry last taken. */
  tick = 0;
  private count = 0;
  /** For each tick of a turn a linked list of entries, and a bit that says whether it has any. Links count from 1. */
  private readonly firsts = new Uint16Array(TURN);
  private readonly occupied = new Int32Array(TURN / 32);
  private readonly links: Uint16Array;

  constructor(entries: number) {
    this.links = new Uint16Array(entries);
  }

  add(entry: number, due: number): void {
    const place = (due - this.tick < TURN ? due : this.tick + TURN - 1) & (TURN - 1);
    this.links[entry] = this.firsts[place];
    this.firsts[place] = entry + 1;
    this.occupied[place >> 5] |= 1 << (place & 31);
    this.count++;
  }

  /** The earliest entry that comes up at or before `until`. With none it gives −1, and the present is `until`. */
  take(until: number): number {
    for (let tick = this.tick; this.count > 0 && tick <= until; tick = (tick | 31) + 1) {
      const bits = this.occupied[(tick & (TURN - 1)) >> 5] >> (tick & 31);
      if (bits === 0) continue;
      tick += 31 - Math.clz32(bits & -bits);
      if (tick > until) break;
      const place = tick & (TURN - 1);
      const entry = this.firsts[place] - 1;
      this.firsts[place] = this.links[entry];
      if (this.links[entry] === 0) this.occupied[place >> 5] ^= 1 << (place & 31);
      this.count--;
      this.tick = tick;
      return entry;
    }
    this.tick = until;
    return -1;
  }
}
