/** Ticks, and the first track, which gives them their length in seconds. */
import type { Settings } from '../../graph/settings.ts';
import { TEMPO, TIME_SIGNATURE } from './messages.ts';
import { Track } from './track.ts';

/** Sequencers count ticks in 32 bits. At 120 beats a minute this is 289 hours. */
export const LAST_TICK = 2_000_000_000;

/** Microseconds by which the file's clock may stray from the piece's. */
const MOST_DRIFT = 150;

/** Divides into triplets and quintuplets, and keeps a tick near half a millisecond or less at any tempo. */
export const ticksPerBeat = (tempo: number): number => 960 * Math.ceil(120 / tempo);

export const ticksPerSecond = (tempo: number): number => (ticksPerBeat(tempo) * tempo) / 60;

/**
 * A file holds a beat's length in whole microseconds. Rounding it would, over an hour, either move the notes or take
 * them off the bar lines, so the tempo goes between the two nearest values whenever the error has added up.
 */
export function conductorTrack({ title, tempo, meter }: Settings, lastTick: number): Track {
  const track = new Track(title);
  const clocksPerClick = (meter.unit >= 8 && meter.beats % 3 === 0 ? 288 : 96) / meter.unit;
  track.meta(0, TIME_SIGNATURE, [meter.beats, Math.log2(meter.unit), clocksPerClick, 8]);

  const exact = 60e6 / tempo;
  let microseconds = Math.round(exact);
  for (let beat = 0, drift = 0; beat * ticksPerBeat(tempo) <= lastTick; ) {
    track.meta(beat * ticksPerBeat(tempo), TEMPO, [microseconds >> 16, (microseconds >> 8) & 255, microseconds & 255]);
    const error = microseconds - exact;
    if (error === 0) break;
    const beats = Math.floor((Math.sign(error) * MOST_DRIFT - drift) / error);
    beat += beats;
    drift += beats * error;
    microseconds -= Math.sign(error);
  }
  return track;
}
