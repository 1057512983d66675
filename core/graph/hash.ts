/** A quick 64-bit digest of texts, for telling contents apart. Seeds come from it, so it must never change. */
export function digest(texts: Iterable<string>): [high: number, low: number] {
  let high = 0x243f6a88;
  let low = 0x13198a2e;
  for (const text of texts) {
    for (let i = 0; i <= text.length; i++) {
      const code = i < text.length ? text.charCodeAt(i) : 0x10000;
      high = Math.imul(high ^ code, 0x9e3779b1);
      high = (high << 13) | (high >>> 19);
      low = Math.imul(low + code, 0x85ebca6b) ^ high;
      low = (low << 17) | (low >>> 15);
    }
  }
  return [scramble(high + low), scramble(low)];
}

/** Spreads every bit of a 32-bit number over all the others. */
export function scramble(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x7feb352d);
  bits = Math.imul(bits ^ (bits >>> 15), 0x846ca68b);
  return (bits ^ (bits >>> 16)) >>> 0;
}

export const digestText = (texts: Iterable<string>): string =>
  digest(texts)
    .map((part) => part.toString(36))
    .join('.');
