/** Fresh memory costs far more to fill than used memory does, so large columns are handed back and used again. */

const SMALLEST = 1 << 14;
const MOST_KEPT_BYTES = 160 * 2 ** 20;

const spare: ArrayBufferLike[] = [];

/** `length` numbers that may hold anything. */
export function borrow(length: number): Float64Array {
  if (length >= SMALLEST) {
    const index = spare.findIndex(({ byteLength }) => byteLength >= length * 8 && byteLength <= length * 16);
    if (index >= 0) return new Float64Array(spare.splice(index, 1)[0], 0, length);
  }
  return new Float64Array(length);
}

export const borrowIndices = (length: number): Uint32Array =>
  new Uint32Array(borrow(Math.ceil(length / 2)).buffer, 0, length);

/** Nothing may use the array afterwards. */
export function giveBack({ buffer }: Float64Array | Uint32Array): void {
  if (buffer.byteLength < SMALLEST * 8) return;
  spare.push(buffer);
  while (spare.reduce((bytes, kept) => bytes + kept.byteLength, 0) > MOST_KEPT_BYTES) spare.shift();
}

/** Lets go of the spare memory, so that the next render pays for its own. */
export function dropSpare(): void {
  spare.length = 0;
}
