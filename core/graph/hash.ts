/** A quick 64-bit digest of texts, for telling contents apart. Seeds come from it, so it must never change. */
export class Digest {
  private high = 0x243f6a88;
  private low = 0x13198a2e;

  add(text: string): this {
    let { high, low } = this;
    for (let i = 0; i <= text.length; i++) {
      const code = i < text.length ? text.charCodeAt(i) : 0x10000;
      high = Math.imul(high ^ code, 0x9e3779b1);
      high = (high << 13) | (high >>> 19);
      low = Math.imul(low + code, 0x85ebca6b) ^ high;
      low = (low << 17) | (low >>> 15);
    }
    this.high = high;
    this.low = low;
    return this;
  }

  /** 32 of its bits. */
  number(): number {
    return scramble(this.high + this.low);
  }

  /** All of its bits, as five characters that are not for reading. */
  text(): string {
    const { high, low } = this;
    return String.fromCharCode(
      high & 0x7fff,
      (high >>> 15) & 0x7fff,
      low & 0x7fff,
      (low >>> 15) & 0x7fff,
      (high >>> 30) | ((low >>> 30) << 2),
    );
  }
}

/** Spreads every bit of a 32-bit number over all the others. */
export function scramble(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x7feb352d);
  bits = Math.imul(bits ^ (bits >>> 15), 0x846ca68b);
  return (bits ^ (bits >>> 16)) >>> 0;
}
