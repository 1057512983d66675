import { InputError } from './problem.ts';

/** Past these, work is refused at once. Below them, time and memory grow in proportion to it. */
export const LIMITS = {
  events: 20_000_000,
  visits: 50_000_000,
  depth: 1000,
  fileBytes: 256 * 2 ** 20,
  soundSeconds: 4 * 3600,
} as const;

/** Not `toLocaleString`, whose first call would add to every start-up. */
const figure = (count: number): string =>
  count < 1e15
    ? String(Math.round(count)).replace(/\B(?=(\d{3})+$)/g, ',')
    : count < Infinity
      ? count.toExponential(1)
      : 'countless';

export function checkEvents(count: number): void {
  if (count <= LIMITS.events) return;
  throw new InputError(
    `makes at least ${figure(count)} events, past the limit of ${figure(LIMITS.events)} in a render. Lower a count or a depth.`,
  );
}

export function checkVisits(count: number): void {
  if (count <= LIMITS.visits) return;
  throw new InputError(
    `needs at least ${figure(count)} node visits, past the limit of ${figure(LIMITS.visits)} in a render. Repeat or share less beneath it.`,
  );
}

export const TOO_DEEP = `is nested past the limit of ${figure(LIMITS.depth)} levels. Flatten the graph.`;

/** Kilobytes of stack that the deepest graph needs. Node gives its main thread a quarter of this. */
export const DEEP_STACK = 4000;

export const OUT_OF_STACK = `is nested too deeply for this thread's stack. Flatten the graph, or run Node with --stack-size=${DEEP_STACK}.`;
