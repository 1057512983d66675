/** A score as a Standard MIDI File of format 1, in one pass over its columns. */
import { type Score, valueAt } from '../../api/score.ts';
import { keyOfOctave, NOTE_ID } from '../../api/space.ts';
import type { Settings } from '../../graph/settings.ts';
import { conductorTrack, LAST_TICK, ticksPerBeat, ticksPerSecond } from './clock.ts';
import { Keyboard } from './keyboard.ts';
import { laneOf } from './lane.ts';
import { type Losses, noLosses, warningsOf } from './losses.ts';
import { BEND, CONTROLLER, clamp, PROGRAM, SUSTAIN } from './messages.ts';
import { type Part, type Parts, panOf, partsOf } from './parts.ts';
import { FixedRouting, keyOn, RotatingRouting, type Routing } from './routing.ts';
import { nearestVelocity } from './velocity.ts';

/** Semitones. The wide range leaves room for the score's own bends, and still has steps of 0.3 cents. */
const BEND_RANGE = { usual: 2, wide: 24 };

const tickOf = (exact: number): number => (exact < 0 ? 0 : exact < LAST_TICK ? (exact + 0.5) | 0 : LAST_TICK);

/** The same pitch class within the keys, in the nearest octave. */
function folded(pitch: number): number {
  const above = (((pitch + 0.5) % 12) + 12) % 12 || 0;
  return above - 0.5 + (pitch < 0 ? 0 : above < 8 ? 120 : 108);
}

function writeControl(score: Score, i: number, part: Part, tick: number, routing: Routing, losses: Losses): void {
  const status = valueAt(score.column('id'), i);
  if (status !== CONTROLLER && status !== PROGRAM && status !== BEND) {
    losses.unknownId++;
    return;
  }
  const first = Math.round(valueAt(score.column('octave'), i));
  const second = status === PROGRAM ? 0 : Math.round(valueAt(score.column('decibels'), i));
  if (Math.min(first, second) < 0 || Math.max(first, second) > 127) losses.badData++;
  routing.control(part, tick, status, clamp(first, 0, 127), clamp(second, 0, 127));
}

function writeEvents(
  score: Score,
  { tempo, tonesPerOctave }: Settings,
  { byIndex, indices }: Parts,
  routing: Routing,
  keyboard: Keyboard,
  losses: Losses,
): void {
  const [ids, times, durations] = [laneOf(score, 'id'), laneOf(score, 'time'), laneOf(score, 'duration')];
  const [octaves, decibels, xs] = [laneOf(score, 'octave'), laneOf(score, 'decibels'), laneOf(score, 'x')];
  const count = score.count;
  const rate = ticksPerSecond(tempo);

  for (let i = 0, nextControl = score.column('id') === NOTE_ID ? count : 0; i < count; i++) {
    const time = times.values[i & times.mask];
    const start = tickOf(time * rate);
    if (start === LAST_TICK) {
      losses.tooLate += count - i;
      return;
    }
    keyboard.releaseUntil(start);
    // The control events of a tick go before its notes, which they are meant for.
    for (; nextControl < count && tickOf(times.values[nextControl & times.mask] * rate) <= start; nextControl++) {
      const part = byIndex[indices[nextControl]];
      if (ids.values[nextControl & ids.mask] !== NOTE_ID && part.instrument.audible)
        writeControl(score, nextControl, part, start, routing, losses);
    }
    if (ids.values[i & ids.mask] !== NOTE_ID) continue;

    const part = byIndex[indices[i]];
    const duration = durations.values[i & durations.mask];
    if (!part.instrument.audible || duration <= 0 || time + duration <= 0) {
      losses[part.instrument.audible ? (duration <= 0 ? 'noLength' : 'beforeStart') : 'muted']++;
      continue;
    }
    if (time * rate < -0.5) losses.shortened++;
    const end = Math.max(start + 1, tickOf((time + duration) * rate));
    if (end === LAST_TICK) losses.tooLate++;

    const octave = octaves.values[i & octaves.mask];
    const isTempered = tonesPerOctave !== undefined && !part.drums;
    let pitch = keyOfOctave(isTempered ? 8 + Math.round((octave - 8) * tonesPerOctave) / tonesPerOctave : octave);
    if (pitch < -0.5 || pitch >= 127.5) {
      pitch = folded(pitch);
      losses.folded++;
    }

    const velocity = nearestVelocity(decibels.values[i & decibels.mask] + part.instrument.level);
    if (velocity >= 128) losses.tooLoud++;
    else if (velocity < 1) losses.tooSoft++;

    const channel = routing.channelFor(part, pitch, start);
    if (part.pan !== 'own' && channel.part === part)
      channel.setPan(start, part.pan === 'each' ? panOf(xs.values[i & xs.mask]) : part.pan);
    keyboard.strike(part.track, channel.number, keyOn(channel, pitch), clamp(velocity, 1, 127), start, end);
  }
}

/** `score` is in time order. With `microtones`, pitches are exact, by bends. */
export function midiBytes(
  score: Score,
  settings: Settings,
  microtones = false,
): { chunks: Uint8Array[]; warnings: string[] } {
  const losses = noLosses();
  const division = partsOf(score, settings, losses);
  const { parts } = division;
  const keyboard = new Keyboard(losses);
  const hasBends = microtones && score.column('id') !== NOTE_ID && score.read('id').includes(BEND);
  const routing = microtones
    ? new RotatingRouting(parts, keyboard, losses, hasBends ? BEND_RANGE.wide : BEND_RANGE.usual)
    : new FixedRouting(parts, losses);

  writeEvents(score, settings, division, routing, keyboard, losses);
  keyboard.releaseUntil(LAST_TICK + 1);
  const lastTick = Math.max(0, ...parts.map(({ track }) => track.tick));
  for (const channel of routing.channels) if (channel.pedalled) channel.control(lastTick, SUSTAIN, 0);

  const tracks = [conductorTrack(settings, lastTick), ...parts.map(({ track }) => track)];
  const words = [0, 6, 1, tracks.length, ticksPerBeat(settings.tempo)];
  const header = Uint8Array.of(
    ...new TextEncoder().encode('MThd'),
    ...words.flatMap((word) => [word >> 8, word & 255]),
  );
  return { chunks: [header, ...tracks.map((track) => track.finish())], warnings: warningsOf(losses) };
}
