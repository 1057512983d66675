import type { Random } from '../../core/api/index.ts';
import { LEAST_CHAOS, lyapunov } from './lyapunov.ts';
import { type Family, hasEscaped, SETTLING, type System, startOf, systemIn } from './system.ts';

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

/** With many terms, large coefficients nearly always throw the orbit off, so each try has a bound of its own. */
function randomLetters({ coefficients }: Family, random: Random): string {
  const bound = coefficients > 30 ? 6 + random.integer(5) : 12;
  const codes = Array.from({ length: coefficients }, () => 'M'.charCodeAt(0) - bound + random.integer(2 * bound + 1));
  return String.fromCharCode(...codes);
}

/** The steps until the orbit escapes or comes back to a point that it has passed; `SETTLING` if it does neither. */
function stepsAlive(system: System): number {
  let [state, next] = [startOf(system), startOf(system)];
  const passed = startOf(system);
  for (let step = 1; step < SETTLING; step++) {
    system.step(state, next, step);
    let distance = 0;
    for (let i = 0; i < system.dimensions; i++) distance += Math.abs(next[i] - passed[i]);
    if (distance < 1e-5 || hasEscaped(next)) return step;
    if (step % 16 === 0) passed.set(next);
    [state, next] = [next, state];
  }
  return SETTLING;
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
    const system = systemIn(family, letter + randomLetters(family, random));
    const alive = stepsAlive(system);
    work += (alive + 10) * family.coefficients;
    let exponent = alive === SETTLING ? Infinity : 0;
    for (const length of [TRIAL_STEPS[0], Math.max(TRIAL_STEPS[1], steps)]) {
      if (!(exponent >= 2 * LEAST_CHAOS)) break;
      const estimate = lyapunov(system, length);
      exponent = estimate.exponent;
      work += 2 * estimate.steps * family.coefficients;
    }
    if (exponent >= 2 * LEAST_CHAOS) return { code: system.code, exponent, tries };
    if (work < SLICE) continue;
    work = 0;
    // Nobody knows how long it will take, so the bar slows as it fills.
    yield tries / (tries + 1000);
  }
  return undefined;
}
