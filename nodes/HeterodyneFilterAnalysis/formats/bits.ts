export class OutOfBits extends Error {}

/** Reads bytes as a stream of bits, the highest first. */
export class Bits {
  private readonly bytes: Uint8Array;
  /** The byte being read. */
  at: number;
  /** How many of its bits are read. */
  private used = 0;

  constructor(bytes: Uint8Array, at: number) {
    this.bytes = bytes;
    this.at = at;
  }

  /** Up to 53 bits. */
  unsigned(count: number): number {
    let value = 0;
    for (let left = count; left > 0; ) {
      const taken = Math.min(left, 8 - this.used);
      value = value * (1 << taken) + (this.rest() >> (8 - taken));
      this.skip(taken);
      left -= taken;
    }
    return value;
  }

  signed(count: number): number {
    const value = this.unsigned(count);
    return value >= 2 ** (count - 1) ? value - 2 ** count : value;
  }

  /** Counts the zeros before the next one, and reads that too. */
  unary(): number {
    let zeros = 0;
    while (this.rest() === 0) {
      zeros += 8 - this.used;
      this.skip(8 - this.used);
    }
    const more = Math.clz32(this.rest()) - 24;
    this.skip(more + 1);
    return zeros + more;
  }

  alignToByte(): void {
    if (this.used > 0) this.skip(8 - this.used);
  }

  /** The unread bits of this byte, moved to its top. */
  private rest(): number {
    if (this.at >= this.bytes.length) throw new OutOfBits();
    return (this.bytes[this.at] << this.used) & 255;
  }

  private skip(count: number): void {
    this.at += (this.used + count) >> 3;
    this.used = (this.used + count) & 7;
  }
}
