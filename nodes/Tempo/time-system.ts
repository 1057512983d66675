/** The map from the time of a Tempo's children to the time outside: the integral of 1 / speed, and the pauses. */
import { lastAtMost, MARGIN, type Rows } from '../../core/theory/curve.ts';

export interface TimeSystem {
  /** A moment on which a pause falls comes after the pause. */
  start(time: number): number;
  /** A moment on which a pause falls comes before the pause. */
  end(time: number): number;
}

export const isPause = ([, from, to]: readonly number[]): boolean => from === 0 && to === 0;

/** How long `time` takes at a speed that starts at `speed` and gains `slope` each second of that time. */
const elapsed = (time: number, speed: number, slope: number): number =>
  slope === 0 ? time / speed : Math.log1p((slope * time) / speed) / slope;

export function timeSystemOf(rows: Rows, loop: boolean): TimeSystem {
  const moving = rows.filter((row) => !isPause(row));
  const firstSpeed = moving[0]?.[1] ?? 1;
  const lastSpeed = moving.at(-1)?.[2] ?? 1;
  // A corner begins each segment, and one more ends the curve. It is left once its pauses are over.
  const inner = [0];
  const corners = [{ departure: 0, speed: lastSpeed, slope: 0 }];
  for (const row of rows) {
    const [length, from, to] = row;
    const corner = corners[corners.length - 1];
    if (isPause(row)) corner.departure += length;
    else if (length > 0) {
      corner.speed = from;
      corner.slope = (to - from) / length;
      const departure = corner.departure + elapsed(length, from, corner.slope);
      inner.push(inner[inner.length - 1] + length);
      corners.push({ departure, speed: lastSpeed, slope: 0 });
    }
  }
  const span = inner[inner.length - 1];
  const outerSpan = corners[corners.length - 1].departure;

  const warp = (side: 1 | -1) => (moment: number) => {
    const rounds = loop && span > 0 ? Math.floor((moment + side * MARGIN) / span) : 0;
    const time = moment - rounds * span;
    const index = lastAtMost(inner, time + side * MARGIN);
    if (index < 0) return rounds * outerSpan + time / firstSpeed;
    const { departure, speed, slope } = corners[index];
    const within = Math.min(Math.max(0, time - inner[index]), (inner[index + 1] ?? Infinity) - inner[index]);
    return rounds * outerSpan + departure + elapsed(within, speed, slope);
  };
  return { start: warp(1), end: warp(-1) };
}
