/** What a benchmark reports, and the clocks it measures with. Only ratios within one run are compared. */

export interface Measure {
  name: string;
  value: number;
  /** What the value is a multiple of, such as `floors` or `× hetro`, or a plain unit such as `MB`. */
  unit: string;
  /** The most that the value should be. */
  target?: number;
  /** The raw figures behind it. */
  detail?: string;
}

export const median = (values: readonly number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The median of several runs, in milliseconds. */
export async function timed(run: () => unknown, times = 5): Promise<number> {
  const taken: number[] = [];
  for (let i = 0; i < times; i++) {
    const start = performance.now();
    await run();
    taken.push(performance.now() - start);
  }
  return median(taken);
}

let floorTime: Promise<number> | undefined;

/** The floor: the milliseconds that allocating and filling 11 million doubles takes. */
export function floor(): Promise<number> {
  floorTime ??= timed(() => new Float64Array(11_000_000).fill(1), 9);
  return floorTime;
}
