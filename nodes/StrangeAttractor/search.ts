import type { Random } from '../../core/api/index.ts';
import { LEAST_CHAOS, lyapunov } from './lyapunov.ts';
import { type Family, systemIn } from './system.ts';

const MOST_TRIES = 200_000;
/** Terms worked out between two reports of progress: a few milliseconds. */
const SLICE = 200_000;
/** A short run weeds out most codes, and a long one those whose chaos is only passing. */
const TRIAL_STEPS = [500, 10_000];

export interface Find {
  code: string;
  exponent: number;
  tries: number;
}

/** Tries random codes of a family until one is chaotic, and stays bounded for `steps` steps. */
export function* search(
  letter: string,
  family: Family,
  steps: number,
  random: Random,
): Generator<number, Find | undefined, undefined> {
  let work = 0;
  for (let tries = 1; tries <= MOST_TRIES; tries++) {
    const letters = Array.from({ length: family.coefficients }, () => 'A'.charCodeAt(0) + random.integer(25));
    const system = systemIn(family, letter + String.fromCharCode(...letters));
    let exponent = Infinity;
    for (const length of [TRIAL_STEPS[0], Math.max(TRIAL_STEPS[1], steps)]) {
      if (!(exponent >= 2 * LEAST_CHAOS)) break;
      const estimate = lyapunov(system, length);
      exponent = estimate.exponent;
      work += (estimate.steps + 10) * family.coefficients;
    }
    if (exponent >= 2 * LEAST_CHAOS) return { code: system.code, exponent, tries };
    if (work < SLICE) continue;
    work = 0;
    // Nobody knows how long it will take, so the bar slows as it fills.
    yield tries / (tries + 1000);
  }
  return undefined;
}
