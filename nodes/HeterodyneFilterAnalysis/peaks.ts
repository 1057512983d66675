/** A bank of heterodyne filters at one moment is a windowed Fourier transform. Its peaks are the partials. */
import FFT from 'fft.js';

export interface Signal {
  /** Full scale is ±1. */
  samples: Float32Array;
  rate: number;
}

export interface Peak {
  /** Seconds, at the middle of the window. */
  time: number;
  hertz: number;
  amplitude: number;
  /** Of a sine, in cycles. */
  phase: number;
  /** How far from the middle its energy lies, as a share of the window: near 0 unless it starts or ends there. */
  lean: number;
}

export interface Sieve {
  leastAmplitude: number;
  /** Only this many of the loudest peaks are kept. */
  count: number;
}

/** The half width of the window's main lobe: partials further apart than this ÷ its seconds do not disturb each other. */
export const LOBE = 4;
/** The window's side lobes are 92 dB down; nothing 80 dB below the loudest peak is taken for a partial. */
const FLOOR = 1e-4;

const blackmanHarris = (angle: number): number =>
  0.35875 + 0.48829 * Math.cos(angle) + 0.14128 * Math.cos(2 * angle) + 0.01168 * Math.cos(3 * angle);

/** Gives the peaks, in order of frequency, of the 2 × half + 1 samples round a middle one. */
export function peakFinder({ samples, rate }: Signal, half: number, sieve: Sieve): (middle: number) => Peak[] {
  const width = 2 * half + 1;
  const size = 2 ** Math.ceil(Math.log2(width));
  const shape = new Float64Array(half + 1).map((_, i) => blackmanHarris((2 * Math.PI * i) / width));
  const gain = 2 / shape.reduce((sum, weight) => sum + 2 * weight, -shape[0]);
  const fft = new FFT(size);
  const input = new Float64Array(size);
  const bins = new Float64Array(2 * size);
  const power = new Float64Array(size / 2 + 1);

  /** The change of phase from one bin to the next, in cycles. */
  const turn = (k: number): number => {
    const [a, b, c, d] = [bins[2 * k], bins[2 * k + 1], bins[2 * k + 2], bins[2 * k + 3]];
    return Math.atan2(a * d - b * c, a * c + b * d) / (2 * Math.PI);
  };

  /** The main lobe is nearly a parabola in decibels, whose top lies between the bins. */
  const peakAt = (k: number, time: number): Peak => {
    const [below, top, above] = [Math.log(power[k - 1]), Math.log(power[k]), Math.log(power[k + 1])];
    const offset = (below - above) / (2 * (below - 2 * top + above));
    const slope = turn(offset < 0 ? k - 1 : k);
    return {
      time,
      hertz: ((k + offset) * rate) / size,
      amplitude: gain * Math.exp((top - ((below - above) * offset) / 4) / 2),
      phase: Math.atan2(bins[2 * k + 1], bins[2 * k]) / (2 * Math.PI) + slope * offset + 0.25,
      lean: (-slope * size) / width,
    };
  };

  return (middle) => {
    // With the middle sample first, the phases are those of that moment.
    for (let i = 0; i <= half; i++) input[i] = samples[middle + i] * shape[i];
    for (let i = 1; i <= half; i++) input[size - i] = samples[middle - i] * shape[i];
    fft.realTransform(bins, input);
    let loudest = 0;
    for (let k = 0; k < power.length; k++) {
      power[k] = bins[2 * k] * bins[2 * k] + bins[2 * k + 1] * bins[2 * k + 1];
      if (power[k] > loudest) loudest = power[k];
    }
    const least = Math.max((sieve.leastAmplitude / gain) ** 2, loudest * FLOOR ** 2);
    const peaks: Peak[] = [];
    for (let k = 1; k < size / 2; k++) {
      if (power[k] > least && power[k] > power[k - 1] && power[k] >= power[k + 1]) peaks.push(peakAt(k, middle / rate));
    }
    if (peaks.length <= sieve.count) return peaks;
    const kept = peaks.sort((a, b) => b.amplitude - a.amplitude).slice(0, sieve.count);
    return kept.sort((a, b) => a.hertz - b.hertz);
  };
}
