/** Cuts the partials of a sound into grains. */
import { partialsOf } from './partials.ts';
import { LOBE, type Signal } from './peaks.ts';
import { stateAt } from './tracks.ts';

export interface Analysis {
  fundamentalHz: number;
  /** 0 leaves it to `fundamentalHz`. */
  lowpassHz: number;
  partialCount: number;
  /** Of a full scale of 1. */
  threshold: number;
  slices: number;
}

export interface Grain {
  hertz: number;
  amplitude: number;
  /** Of a sine at the grain's start, in cycles from 0 to 1. */
  phase: number;
}

export interface Grains {
  /** Seconds: when the first slice starts, and how long each lasts. */
  start: number;
  duration: number;
  /** The grains of each slice, in order of frequency. */
  slices: Grain[][];
}

/** Seconds. */
const SHORTEST_WINDOW = 0.01;
/** The window is 3 dB down at this many hertz × its seconds. */
const CUTOFF = 0.95;

/** Leaving out the silence round a sound keeps its attack sharp, since no window then straddles it. */
function soundingPart(samples: Float32Array, threshold: number): { first: number; samples: Float32Array } {
  let loudest = 0;
  for (let i = 0; i < samples.length; i++) loudest = Math.max(loudest, Math.abs(samples[i]));
  const isSound = (sample: number): boolean => Math.abs(sample) > Math.min(threshold / 2, loudest / 100);
  const first = Math.max(0, samples.findIndex(isSound) - 1);
  return { first, samples: samples.subarray(first, samples.findLastIndex(isSound) + 1) };
}

export function grainsOf({ samples: whole, rate }: Signal, analysis: Analysis): Grains {
  const { fundamentalHz, lowpassHz, partialCount, threshold } = analysis;
  const { first, samples } = soundingPart(whole, threshold);
  // A little longer than it takes to part the harmonics of the fundamental.
  const window = Math.max(SHORTEST_WINDOW, lowpassHz > 0 ? CUTOFF / lowpassHz : (1.05 * LOBE) / fundamentalHz);
  // Tracks are followed below the threshold and past the count, so that they do not break up near either.
  const sieve = { leastAmplitude: threshold / 2, count: 2 * partialCount + 16 };
  const duration = samples.length / rate / analysis.slices;
  const slices = Array.from({ length: analysis.slices }, (): Grain[] => []);

  for (const track of partialsOf({ samples, rate }, window, sieve)) {
    const [from, to] = [Math.round(track.start / duration), Math.round(track.end / duration)];
    let phase = stateAt(track, from * duration).phase;
    for (let slice = from; slice < to; slice++) {
      // The frequency that arrives at the next grain's phase, so that the two join without a click.
      const next = stateAt(track, (slice + 1) * duration).phase;
      const hertz = (next - phase) / duration;
      const { amplitude } = stateAt(track, (slice + 0.5) * duration);
      if (amplitude >= threshold && hertz >= fundamentalHz / 2)
        slices[slice].push({ hertz, amplitude, phase: phase - Math.floor(phase) });
      phase = next;
    }
  }
  for (const grains of slices) {
    if (grains.length > partialCount) grains.sort((a, b) => b.amplitude - a.amplitude).length = partialCount;
    grains.sort((a, b) => a.hertz - b.hertz);
  }
  return { start: first / rate, duration, slices };
}
