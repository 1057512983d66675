/**
 * A short window follows quick changes, and a long one parts partials that lie close together. So the short window is
 * used everywhere but in the bands where a longer one finds steady partials that a shorter one would confuse.
 */
import { Calendar } from './calendar.ts';
import { LOBE, type Peak, type Sieve, type Signal } from './peaks.ts';
import { stateAt, type Track, tracksOf } from './tracks.ts';

/** Seconds. It parts partials 3 Hz apart; nearer ones are heard as one that beats, and are kept so. */
const LONGEST_WINDOW = 1.4;
const WINDOW_RATIO = 3;
/** A partial that starts or ends in the middle of the window leans by 0.11. */
const MOST_LEAN = 0.09;
/** Hertz. Evenly spaced lines nearer than this are one partial with vibrato. */
const FASTEST_VIBRATO = 9;

/** A stretch of a track over which its frequency stands still. */
interface Line {
  track: Track;
  hertz: number;
  start: number;
  end: number;
}

interface Band {
  low: number;
  high: number;
  start: number;
  end: number;
}

/** The longest steady stretch of a track, if it lasts three frames. */
function lineOf(track: Track, windowSeconds: number): Line[] {
  let best: Peak[] = [];
  let run: Peak[] = [];
  for (const peak of track.peaks) {
    const isCentred = Math.abs(peak.lean) < MOST_LEAN;
    if (!isCentred || (run.length > 0 && Math.abs(peak.hertz - run[0].hertz) * windowSeconds > 0.15)) run = [];
    if (isCentred) run.push(peak);
    if (run.length > best.length) best = run;
  }
  if (best.length < 3) return [];
  return [{ track, hertz: best[best.length >> 1].hertz, start: best[0].time, end: best[best.length - 1].time }];
}

/** Lines that sound together, each within `gap` hertz of the one before, in order of frequency. */
function clustersOf(lines: Line[], gap: number): Line[][] {
  const clusters: Line[][] = [];
  const placed = new Calendar<{ line: Line; cluster: Line[] }>();
  for (const line of lines.sort((a, b) => a.hertz - b.hertz)) {
    const below = placed
      .during(line)
      .map((others) => others.findLast(({ line: other }) => other.start < line.end && line.start < other.end))
      .find((other) => other && line.hertz - other.line.hertz < gap);
    const cluster = below?.cluster ?? [];
    if (!below) clusters.push(cluster);
    cluster.push(line);
    placed.add({ line, cluster }, line);
  }
  return clusters;
}

/** Whether it holds two partials nearer than `gap` hertz. */
function isCrowded(cluster: Line[], gap: number, windowSeconds: number): boolean {
  const gaps = cluster
    .slice(1)
    .map((line, i) => line.hertz - cluster[i].hertz)
    .filter((hertz) => hertz * windowSeconds > 1);
  const least = gaps.reduce((a, b) => Math.min(a, b), Infinity);
  const isEven = gaps.length > 1 && gaps.every((hertz) => Math.abs(hertz / least - Math.round(hertz / least)) < 0.05);
  return least < gap && !(isEven && least < FASTEST_VIBRATO);
}

/** A long window smears an onset, so the band lasts only while the short window hears it at about the same strength. */
function bandOf(cluster: Line[], margin: number, quick: Calendar<Peak>): Band {
  const [low, high] = [cluster[0].hertz - margin, cluster[cluster.length - 1].hertz + margin];
  const band = { low, high, start: Infinity, end: -Infinity };
  for (const { track } of cluster) {
    const near = quick.during(track).flatMap((peaks) => peaks.filter(({ hertz }) => hertz >= low && hertz <= high));
    for (const { time, amplitude } of near) {
      if (time < track.start || time > track.end || amplitude < stateAt(track, time).amplitude / 2) continue;
      band.start = Math.min(band.start, time);
      band.end = Math.max(band.end, time);
    }
  }
  return band;
}

/** The pieces of the tracks that lie inside any of the bands, or those that lie outside them all. */
function cut(tracks: Track[], bands: Band[], keep: 'inside' | 'outside'): Track[] {
  const calendar = new Calendar<Band>();
  for (const band of bands) calendar.add(band, band);
  return tracks.flatMap((track) => {
    const weight = track.peaks.reduce((sum, peak) => sum + peak.amplitude, 0);
    const hertz = track.peaks.reduce((sum, peak) => sum + peak.hertz * peak.amplitude, 0) / weight;
    const pieces = { inside: [] as Track[], outside: [] as Track[] };
    let at = track.start;
    const advance = (side: typeof keep, until: number): void => {
      const end = Math.min(until, track.end);
      if (end <= at) return;
      pieces[side].push({ ...track, start: at, end });
      at = end;
    };
    for (const band of calendar.during(track).flat()) {
      if (hertz < band.low || hertz > band.high) continue;
      advance('outside', band.start);
      advance('inside', band.end);
    }
    advance('outside', track.end);
    return pieces[keep];
  });
}

export function partialsOf(signal: Signal, shortWindow: number, sieve: Sieve): Track[] {
  const seconds = signal.samples.length / signal.rate;
  // The window must fit three times, a quarter of itself apart, to show that a partial is steady.
  const windows = [shortWindow];
  for (let window = Math.min(LONGEST_WINDOW, seconds / 1.8); window > 1.2 * shortWindow; window /= WINDOW_RATIO)
    windows.splice(1, 0, window);

  let tracks = tracksOf(signal, shortWindow, sieve);
  const quick = new Calendar<Peak>();
  for (const { peaks } of tracks) for (const peak of peaks) quick.add(peak, { start: peak.time, end: peak.time });
  const confused = LOBE / shortWindow;
  for (let level = 1; level < windows.length; level++) {
    const window = windows[level];
    const finer = tracksOf(signal, window, sieve);
    const lines = finer.flatMap((track) => lineOf(track, window));
    const bands = clustersOf(lines, confused)
      .filter((cluster) => isCrowded(cluster, LOBE / windows[level - 1], window))
      .map((cluster) => bandOf(cluster, confused / 2, quick))
      .filter(({ start, end }) => start < end)
      .map(({ start, end, ...band }) => ({
        ...band,
        start: start < 2 * shortWindow ? 0 : start - shortWindow / 4,
        end: end > seconds - 2 * shortWindow ? seconds : end + shortWindow / 4,
      }))
      .sort((a, b) => a.start - b.start);
    if (bands.length > 0) tracks = [...cut(tracks, bands, 'outside'), ...cut(finer, bands, 'inside')];
  }
  return tracks;
}
