/** Tunings as ladders of octaves above the root. */
import { Mistake, quoted } from '../../core/theory/mistake.ts';
import type { Ladder } from '../../core/theory/modes.ts';
import { modulo } from '../../core/theory/pitch.ts';

const ofRatios = (...ratios: number[]): Ladder => ratios.map(Math.log2);

/** Four of them make a pure major third. */
const MEAN_FIFTH = Math.log2(5) / 4;

export const TEMPERAMENTS = {
  EqualTempered: [0, 1 / 12],
  PureMajor: ofRatios(1, 25 / 24, 9 / 8, 6 / 5, 5 / 4, 4 / 3, 25 / 18, 3 / 2, 25 / 16, 5 / 3, 9 / 5, 15 / 8, 2),
  PureMinor: ofRatios(1, 16 / 15, 9 / 8, 6 / 5, 5 / 4, 4 / 3, 45 / 32, 3 / 2, 8 / 5, 5 / 3, 9 / 5, 15 / 8, 2),
  // The chain of fifths runs from three below the root to eight above: E flat to G sharp, on C.
  MeanTone: [...[0, 7, 2, -3, 4, -1, 6, 1, 8, 3, -2, 5].map((fifths) => modulo(fifths * MEAN_FIFTH, 1)), 1],
} as const satisfies Record<string, Ladder>;

/** A typed list of cents, ratios such as `5/4` and equal steps such as `7\12`. The last is the period. */
export function ladderOfList(text: string): Ladder {
  const words = [...text.matchAll(/[^\s,;[\]]+/g)];
  // In 9/8 5/4 3/2 2, the 2 is a ratio too.
  const allRatios = text.includes('/') && words.every(([word]) => /^(\d|[\d.]+\/[\d.]+)$/.test(word) && word !== '0');
  const heights = words.map(({ 0: word, index }) => {
    const [, above, sign, below] = /^(-?[\d.]+)(?:([/\\])([\d.]+)|c|¢)?$/.exec(word) ?? [];
    const quotient = Number(above) / Number(below ?? 1);
    const height = sign === '\\' ? quotient : sign || allRatios ? Math.log2(quotient) : quotient / 1200;
    if (Number.isFinite(height)) return height;
    throw new Mistake(`${quoted(word)} is no degree. Write cents, as 386.3, or a ratio, as 5/4.`, index);
  });
  const ladder = heights[0] === 0 ? heights : [0, ...heights];
  // A list that starts on the root, as 0 200 400 700 900 does, is one octave of the scale.
  if (heights[0] === 0 && ladder[ladder.length - 1] < 1) ladder.push(1);
  if (heights.length > 1 && heights.every((height) => Math.abs(height) <= 4 / 1200))
    throw new Mistake('these would be cents, all on one pitch. Write ratios with a slash, as 5/4 or 1.25/1.', 0);
  if (ladder.length < 2) throw new Mistake('there is no degree. List cents or ratios, as 9/8 5/4 3/2 5/3 2/1.', 0);
  return ladder;
}
