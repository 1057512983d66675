import type { Random } from '../api/context.ts';
import { scramble } from '../graph/hash.ts';

const bits = new DataView(new ArrayBuffer(8));

/** One 32-bit number from another and any double. Saved pieces depend on it, so it must never change. */
export function mix(state: number, value: number): number {
  bits.setFloat64(0, value + 0);
  return scramble(scramble(state + 0x9e3779b9 + bits.getUint32(0)) ^ bits.getUint32(4));
}

/** Chris Doty-Humphrey's small fast counting generator, started from the keys. It too must never change. */
export function randomFrom(...keys: number[]): Random {
  let a = keys.reduce(mix, 1);
  let b = keys.reduce(mix, 2);
  let c = keys.reduce(mix, 3);
  let counter = 1;
  const next = (): number => {
    const sum = (a + b + counter++) | 0;
    a = b ^ (b >>> 9);
    b = (c + (c << 3)) | 0;
    c = (((c << 21) | (c >>> 11)) + sum) | 0;
    return (sum >>> 0) / 2 ** 32;
  };
  for (let i = 0; i < 8; i++) next();
  return {
    next,
    integer: (below) => Math.floor(next() * below),
    normal: () => Math.sqrt(-2 * Math.log(1 - next())) * Math.cos(2 * Math.PI * next()),
  };
}
