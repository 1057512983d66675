/** An envelope is a starting level and then triples of share of the span, level reached, and curvature. */

export interface Segment {
  /** Where it starts and ends, from 0 to 1. */
  start: number;
  end: number;
  from: number;
  to: number;
  curvature: number;
}

/** What is wrong with these breakpoints, and what to do, if anything is. */
export function envelopeFault(breakpoints: readonly number[]): string | undefined {
  if (breakpoints.length % 3 !== 0)
    return `has ${breakpoints.length} numbers. Give three for each point: share of the span, level and curvature.`;
  if (breakpoints.some((value, i) => i % 3 === 0 && value < 0)) return 'has a negative share. Make it 0 or more.';
  return undefined;
}

/** The shares need not add up to 1. A share of 0 is a jump. */
export function segmentsOf(breakpoints: readonly number[], initial = 0): Segment[] {
  let total = 0;
  for (let i = 0; i + 2 < breakpoints.length; i += 3) total += breakpoints[i];
  const segments: Segment[] = [];
  let passed = 0;
  for (let i = 0; i + 2 < breakpoints.length; i += 3) {
    const start = passed / (total || 1);
    passed += breakpoints[i];
    const from = i === 0 ? initial : breakpoints[i - 2];
    segments.push({ start, end: passed / (total || 1), from, to: breakpoints[i + 1], curvature: breakpoints[i + 2] });
  }
  return segments;
}

/** How far a segment has come at `share` of its width. A positive curvature starts slowly and a negative one fast. */
export function bend(share: number, curvature: number): number {
  if (Math.abs(curvature) < 1e-9) return share;
  // Mirrored, so that the exponential cannot overflow.
  if (curvature > 0) return 1 - bend(1 - share, -curvature);
  return Math.expm1(curvature * share) / Math.expm1(curvature);
}

/** The level at each position from 0 to 1. Outside that span it holds its first or last level. */
export function envelopeOf(breakpoints: readonly number[], initial = 0): (position: number) => number {
  const segments = segmentsOf(breakpoints, initial);
  const last = segments.at(-1)?.to ?? initial;
  return (position) => {
    const at = Math.max(0, position);
    for (const { start, end, from, to, curvature } of segments) {
      if (at < end) return from + (to - from) * bend((at - start) / (end - start), curvature);
    }
    return last;
  };
}
