/** A score as a Standard MIDI File of format 1, in one pass over its columns. */
import { type Score, valueAt } from '../../api/score.ts';
import { keyOfOctave, NOTE_ID } from '../../api/space.ts';
import type { Settings } from '../../graph/settings.ts';
import { conductorTrack, LAST_TICK, ticksPerBeat, ticksPerSecond } from './clock.ts';
import { Keyboard } from './keyboard.ts';
import { type Losses, noLosses, warningsOf } from './losses.ts';
import { BEND, CONTROLLER, clamp, PROGRAM, SUSTAIN } from './messages.ts';
import { type Part, type Parts, panOf, partsOf } from './parts.ts';
import { FixedRouting, keyOn, RotatingRouting, type Routing } from './routing.ts';

/** Semitones. The wide range leaves room for the score's own bends, and still has steps of 0.3 cents. */
const BEND_RANGE = { usual: 2, wide: 24 };

/** `velocityOfDecibels` through `exp`, which takes a fraction of the time of a power. */
const NEPERS_PER_DECIBEL = Math.LN10 / 40;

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
  const [ids, times, durations] = [score.column('id'), score.column('time'), score.column('duration')];
  const [octaves, decibels, xs] = [score.column('octave'), score.column('decibels'), score.column('x')];
  const count = score.count;
  const rate = ticksPerSecond(tempo);
  const tickOf = (seconds: number): number => clamp(seconds * rate + 0.5, 0, LAST_TICK) | 0;

  for (let i = 0, nextControl = ids === NOTE_ID ? count : 0; i < count; i++) {
    const time = valueAt(times, i);
    const start = tickOf(time);
    if (start === LAST_TICK) {
      losses.tooLate += count - i;
      return;
    }
    keyboard.releaseUntil(start);
    // The control events of a tick go before its notes, which they are meant for.
    for (; nextControl < count && tickOf(valueAt(times, nextControl)) <= start; nextControl++) {
      const part = byIndex[indices[nextControl]];
      if (valueAt(ids, nextControl) !== NOTE_ID && part.instrument.audible)
        writeControl(score, nextControl, part, start, routing, losses);
    }
    if (valueAt(ids, i) !== NOTE_ID) continue;

    const part = byIndex[indices[i]];
    const duration = valueAt(durations, i);
    if (!part.instrument.audible || duration <= 0 || time + duration <= 0) {
      losses[part.instrument.audible ? (duration <= 0 ? 'noLength' : 'beforeStart') : 'muted']++;
      continue;
    }
    if (time * rate < -0.5) losses.shortened++;
    const end = Math.max(start + 1, tickOf(time + duration));
    if (end === LAST_TICK) losses.tooLate++;

    const octave = valueAt(octaves, i);
    const isTempered = tonesPerOctave !== undefined && !part.drums;
    let pitch = keyOfOctave(isTempered ? 8 + Math.round((octave - 8) * tonesPerOctave) / tonesPerOctave : octave);
    if (pitch < -0.5 || pitch >= 127.5) {
      pitch = folded(pitch);
      losses.folded++;
    }

    const velocity = Math.exp((valueAt(decibels, i) + part.instrument.level) * NEPERS_PER_DECIBEL) + 0.5;
    if (velocity >= 128) losses.tooLoud++;
    else if (velocity < 1) losses.tooSoft++;

    const channel = routing.channelFor(part, pitch, start);
    if (part.pan !== 'own' && channel.part === part)
      channel.setPan(start, part.pan === 'each' ? panOf(valueAt(xs, i)) : part.pan);
    keyboard.strike(part.track, channel.number, keyOn(channel, pitch), clamp(velocity, 1, 127) | 0, start, end);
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
  keyboard.releaseUntil(LAST_TICK);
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
