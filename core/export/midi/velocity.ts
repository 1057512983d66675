/** Loudness as the nearest velocity, by table: a power for each note would be a fifth of the time of an export. */
import { decibelsOfVelocity, velocityOfDecibels } from '../../api/space.ts';

/** Neighbouring velocities are more than a step apart, so a step holds at most one of the bounds between them. */
const STEPS_PER_DECIBEL = 8;
const LOWEST = -16;
const HIGHEST = 85;

const UPPER_BOUNDS = Float64Array.from({ length: 136 }, (_, velocity) => decibelsOfVelocity(velocity + 0.5));
const AT_STEP = Uint8Array.from({ length: (HIGHEST - LOWEST) * STEPS_PER_DECIBEL }, (_, step) =>
  Math.round(velocityOfDecibels(LOWEST + step / STEPS_PER_DECIBEL)),
);

/** 0 if it is too soft for velocity 1, and 128 or more if it is too loud for 127. */
export function nearestVelocity(decibels: number): number {
  if (decibels < LOWEST) return 0;
  if (decibels > HIGHEST - 0.5) return 128;
  const velocity = AT_STEP[((decibels - LOWEST) * STEPS_PER_DECIBEL) | 0];
  return velocity + Number(decibels >= UPPER_BOUNDS[velocity]);
}
