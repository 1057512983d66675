import type { Sound } from './formats/sound.ts';

const RATE = 11025;
const SECONDS = 3;
/** The lowest modes of a free bar, as multiples of the first. */
const MODES = [1, 2.756, 5.404, 8.933];

const sampleAt = (time: number): number =>
  MODES.reduce(
    (sum, mode) => sum + (0.3 / mode) * Math.exp(-time * (1 + mode / 2)) * Math.sin(2 * Math.PI * 440 * mode * time),
    0,
  );

/** A struck bar at A4, which is analysed until a file is chosen. */
export const CHIME: Sound = {
  rate: RATE,
  channels: 1,
  read: (_channels, from, to) => ({
    samples: new Float32Array(Math.max(0, Math.min(to, RATE * SECONDS) - from)).map((_, i) =>
      sampleAt((from + i) / RATE),
    ),
    cutShort: false,
  }),
};
