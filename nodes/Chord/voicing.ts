/** Ways to lay out a chord. Keys rise throughout. */

const rising = (keys: readonly number[]): number[] => [...keys].sort((a, b) => a - b);

/** Each inversion lifts the lowest note by octaves until it is on top; below zero, the highest drops to the bottom. */
export function inverted(keys: readonly number[], inversion: number): number[] {
  const chord = rising(keys);
  for (let turn = 0; turn < Math.abs(inversion); turn++) {
    const lowest = chord[0];
    const highest = chord[chord.length - 1];
    const leap = 12 * Math.floor((highest - lowest) / 12 + 1 + 1e-9);
    if (inversion > 0) chord.push((chord.shift() ?? 0) + leap);
    else chord.unshift((chord.pop() ?? 0) - leap);
  }
  return chord;
}

const dropping =
  (...fromTop: number[]) =>
  (keys: readonly number[]): number[] =>
    rising(keys.map((key, i) => (fromTop.includes(keys.length - i) ? key - 12 : key)));

export const VOICINGS = {
  close: rising,
  open: (keys) => rising(keys.map((key, i) => key + 12 * (i % 2))),
  drop2: dropping(2),
  drop3: dropping(3),
  drop24: dropping(2, 4),
} as const satisfies Record<string, (keys: readonly number[]) => number[]>;
