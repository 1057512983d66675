import { hasEscaped, SETTLING, type System, startOf } from './system.ts';

const SEPARATION = 1e-8;
/** Nats a step. Below this, an estimate from a few thousand steps cannot be told from 0. */
export const LEAST_CHAOS = 0.005;

export interface Estimate {
  /** Nats a step; NaN if the orbit escapes to infinity. */
  exponent: number;
  /** How many steps it took to tell. */
  steps: number;
}

/**
 * The largest Lyapunov exponent: how fast, on average, a neighbouring orbit draws away. After each step the neighbour
 * is pulled back to its first distance, along the line that it has taken.
 */
export function lyapunov(system: System, steps: number): Estimate {
  let [state, next, near, nextNear] = [0, 1, 2, 3].map(() => startOf(system));
  near[0] += SEPARATION;
  let sum = 0;
  for (let step = 1; step <= SETTLING + steps; step++) {
    system.step(state, next, step);
    if (hasEscaped(next)) return { exponent: Number.NaN, steps: step };
    system.step(near, nextNear, step);
    let squares = 0;
    for (let i = 0; i < system.dimensions; i++) squares += (nextNear[i] - next[i]) ** 2;
    if (squares === 0) return { exponent: -Infinity, steps: step };
    const stretch = Math.sqrt(squares) / SEPARATION;
    for (let i = 0; i < system.dimensions; i++) nextNear[i] = next[i] + (nextNear[i] - next[i]) / stretch;
    if (step > SETTLING) sum += Math.log(stretch);
    [state, next, near, nextNear] = [next, state, nextNear, near];
  }
  return { exponent: sum / steps, steps: SETTLING + steps };
}

/** Short enough to be read on the canvas. */
export function describeExponent(exponent: number): string {
  if (Number.isNaN(exponent)) return 'diverges';
  if (exponent < LEAST_CHAOS) return 'not chaotic';
  return `λ ${exponent.toFixed(2)} nats (${(exponent / Math.LN2).toFixed(2)} bits)`;
}
