/** Modes and tunings are both ladders: degrees that repeat at a period. */

/** The semitones from each degree to the next. */
export const MODES: Readonly<Record<string, readonly number[]>> = {
  Major: [2, 2, 1, 2, 2, 2, 1],
  Minor: [2, 1, 2, 2, 1, 2, 2],
  HarmonicMinor: [2, 1, 2, 2, 1, 3, 1],
  MelodicMinor: [2, 1, 2, 2, 2, 2, 1],
  Ionian: [2, 2, 1, 2, 2, 2, 1],
  Dorian: [2, 1, 2, 2, 2, 1, 2],
  Phrygian: [1, 2, 2, 2, 1, 2, 2],
  Lydian: [2, 2, 2, 1, 2, 2, 1],
  Mixolydian: [2, 2, 1, 2, 2, 1, 2],
  Aeolian: [2, 1, 2, 2, 1, 2, 2],
  Locrian: [1, 2, 2, 1, 2, 2, 2],
  LydianMinor: [2, 2, 2, 1, 1, 2, 2],
  Blues: [3, 2, 1, 1, 3, 2],
  Gypsy: [1, 3, 1, 2, 1, 3, 1],
  Jewish: [1, 3, 1, 2, 1, 2, 2],
  MajorPentatonic: [2, 2, 3, 2, 3],
  MinorPentatonic: [3, 2, 2, 3, 2],
  WholeTone: [2, 2, 2, 2, 2, 2],
  Octatonic: [2, 1, 2, 1, 2, 1, 2, 1],
  Chromatic: [1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1],
};

/** Heights above the root: 0 first and the period last. */
export type Ladder = readonly number[];

/** The height of any whole degree, also below the root and past the period. */
export function heightOf(ladder: Ladder, degree: number): number {
  const size = ladder.length - 1;
  const periods = Math.floor(degree / size);
  return periods * ladder[size] + ladder[degree - periods * size];
}

/** In semitones, from a name, from steps such as `2 2 3 2 3`, or from degrees that start at 0 such as `0 2 4 7 9`. */
export function ladderOfMode(mode: string): Ladder | undefined {
  const plain = mode.replace(/[\s_-]/g, '').toLowerCase();
  const named = Object.keys(MODES).find((name) => name.toLowerCase() === plain);
  const numbers = named ? MODES[named] : (mode.match(/[^\s,[\]]+/g) ?? []).map(Number);
  const ladder = [0];
  if (numbers[0] === 0) {
    for (const degree of numbers.slice(1)) ladder.push(degree);
    if (ladder.length === 1 || ladder[ladder.length - 1] % 12 !== 0)
      ladder.push(12 * Math.floor(ladder[ladder.length - 1] / 12) + 12);
  } else for (const step of numbers) ladder.push(ladder[ladder.length - 1] + step);
  const rises = ladder.every((height, i) => Number.isFinite(height) && (i === 0 || height > ladder[i - 1]));
  return rises && ladder.length > 1 ? ladder : undefined;
}
