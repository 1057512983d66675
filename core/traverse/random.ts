import type { Random } from '../api/context.ts';
import { scramble } from '../graph/hash.ts';

const bits = new DataView(new ArrayBuffer(8));

/** One 32-bit number from another and any double. Saved pieces depend on it, so it must never change. */
export function mix(state: number, value: number): number {
  bits.setFloat64(0, value + 0);
  return scramble(scramble(state + 0x9e3779b9 + bits.getUint32(0)) ^ bits.getUint32(4));
}

/** Chris Doty-Humphrey's small fast counting generator, whose state is three words and a counter. It too must never change. */
function step(state: Int32Array): number {
  const sum = (state[0] + state[1] + state[3]++) | 0;
  state[0] = state[1] ^ (state[1] >>> 9);
  state[1] = state[2] + (state[2] << 3);
  state[2] = ((state[2] << 21) | (state[2] >>> 11)) + sum;
  return (sum >>> 0) / 2 ** 32;
}

function started(keys: readonly number[]): Int32Array {
  const state = Int32Array.of(keys.reduce(mix, 1), keys.reduce(mix, 2), keys.reduce(mix, 3), 1);
  for (let i = 0; i < 8; i++) step(state);
  return state;
}

export function randomFrom(...keys: number[]): Random {
  // A typed array holds 32 bits without boxing. Most streams are never drawn from, so it is made on the first draw.
  let state: Int32Array | undefined;
  const next = (): number => {
    state ??= started(keys);
    return step(state);
  };
  return {
    next,
    integer: (below) => Math.floor(next() * below),
    normal: () => Math.sqrt(-2 * Math.log(1 - next())) * Math.cos(2 * Math.PI * next()),
  };
}
