/** Follows each peak from moment to moment. */
import { type Peak, peakFinder, type Sieve, type Signal } from './peaks.ts';

export interface Track {
  /** In time order. Their phases count whole cycles too. */
  peaks: Peak[];
  /** Seconds. */
  start: number;
  end: number;
}

const FRAMES_PER_WINDOW = 4;
/** How far a partial may move between frames, in hertz × the window's seconds. */
const REACH = 2;
/** What lasts fewer frames than this is noise, or the splash of an onset. */
const LEAST_FRAMES = 4;

/** Adds a peak, with as many whole cycles as the frequencies say have passed. */
function extend(peaks: Peak[], peak: Peak): void {
  const last = peaks[peaks.length - 1];
  const expected = last.phase + ((last.hertz + peak.hertz) / 2) * (peak.time - last.time);
  peak.phase += Math.round(expected - peak.phase);
  peaks.push(peak);
}

/** The runs that go on into this frame, in order of frequency. The nearest pairs of run and peak are joined first. */
function continueRuns(runs: Peak[][], peaks: Peak[], reach: number): Peak[][] {
  const pairs: { run: Peak[]; index: number; cost: number }[] = [];
  let first = 0;
  for (const run of runs) {
    const { hertz, amplitude } = run[run.length - 1];
    while (first < peaks.length && peaks[first].hertz < hertz - reach) first++;
    for (let index = first; index < peaks.length && peaks[index].hertz <= hertz + reach; index++) {
      const change = Math.abs(Math.log10(peaks[index].amplitude / amplitude));
      pairs.push({ run, index, cost: Math.abs(peaks[index].hertz - hertz) / reach + change });
    }
  }
  const next: Peak[][] = [];
  const joined = new Set<Peak[]>();
  for (const { run, index } of pairs.sort((a, b) => a.cost - b.cost)) {
    if (next[index] || joined.has(run)) continue;
    extend(run, peaks[index]);
    next[index] = run;
    joined.add(run);
  }
  return peaks.map((peak, index) => next[index] ?? [peak]);
}

/** The window never reaches past the signal, where it would hear a click; tracks at the edges are carried on to them. */
export function tracksOf(signal: Signal, windowSeconds: number, sieve: Sieve): Track[] {
  const { samples, rate } = signal;
  const half = Math.min(Math.max(4, Math.round((windowSeconds * rate) / 2)), (samples.length - 1) >> 1);
  if (half < 4) return [];
  const peaksAt = peakFinder(signal, half, sieve);
  const travel = samples.length - 1 - 2 * half;
  const hops = Math.ceil((travel * FRAMES_PER_WINDOW) / (2 * half));
  const hop = travel / Math.max(1, hops);

  const tracks: Track[] = [];
  let runs: Peak[][] = [];
  const leastFrames = Math.min(LEAST_FRAMES, hops + 1);
  for (let frame = 0; frame <= hops; frame++) {
    runs = continueRuns(runs, peaksAt(half + Math.round(frame * hop)), (REACH * rate) / (2 * half));
    for (const peaks of runs) if (peaks.length === leastFrames) tracks.push({ peaks, start: 0, end: 0 });
  }
  const [firstTime, lastTime] = [half / rate, (half + travel) / rate];
  for (const track of tracks) {
    const [from, to] = [track.peaks[0].time, track.peaks[track.peaks.length - 1].time];
    track.start = from === firstTime ? 0 : from - hop / rate / 2;
    track.end = to === lastTime ? samples.length / rate : to + hop / rate / 2;
  }
  return tracks;
}

/** A track's amplitude and phase at any time. Beyond its peaks it keeps its frequency and, within reason, its decay. */
export function stateAt({ peaks }: Track, time: number): { amplitude: number; phase: number } {
  const last = peaks.length - 1;
  const place = last && ((time - peaks[0].time) / (peaks[last].time - peaks[0].time)) * last;
  const index = Math.max(0, Math.min(last - 1, Math.floor(place)));
  const [a, b] = [peaks[index], peaks[Math.min(last, index + 1)]];
  const span = b.time - a.time;
  const share = span && (time - a.time) / span;
  const amplitude = a.amplitude * (b.amplitude / a.amplitude) ** share;
  if (share <= 0 || share >= 1) {
    const edge = share <= 0 ? a : b;
    return {
      amplitude: Math.min(amplitude, 4 * edge.amplitude),
      phase: edge.phase + edge.hertz * (time - edge.time),
    };
  }
  const bend = ((b.hertz - a.hertz) * span * share * (1 - share)) / 2;
  return { amplitude, phase: a.phase + (b.phase - a.phase) * share - bend };
}
