/** The built-in orchestra: the sounds, each with its envelope and place, into a reverb and a limiter. */
import type { Sound } from '../graph/instruments.ts';
import { DESIGNS, type Design } from './sounds.ts';

/** The longest that the sine fades in and out, in seconds. */
const GRAIN_FADE = 0.01;

/** Seconds after the last note within which every sound and the reverb have died away. */
export const TAIL = 5;

/** The channel that holds the least gain that the limiter has used. */
export const LIMITER_CHANNEL = 'limiter';

/** Above this octave, 20 kHz, a note would fold back down as a false pitch. */
export const HIGHEST_OCTAVE = 14.257;

export const isPlayablePitch = (octave: number): boolean => octave >= 0 && octave <= HIGHEST_OCTAVE;

/** Seconds that a sound goes on after its note. */
export const releaseOf = (sound: Sound): number => (sound === 'sine' ? GRAIN_FADE : DESIGNS[sound].release);

const HEADER = `\
; p4 octave (middle C is 8), p5 decibels, p6 phase in units of pi, p7 x (left to right), p8 y, p9 z
sr = 48000
ksmps = 64
nchnls = 2
0dbfs = 32768

gisine ftgen 0, 0, 16384, 10, 1
; sin^4 in its first half, so that an attack or a release has no corner at either end
gigate ftgen 0, 0, 4096, -19, 1, 0.5, 270, 0.375, 2, 0.125, 90, 0`;

/** A note with y = z = 0 stands a metre away, and falls off with distance from there. */
const NOTE = `\
  ihz = 440 * 2 ^ (p4 - 8.75)
  inear = 1 / sqrt(1 + p8 * p8 + p9 * p9)
  iamp = ampdb(min(p5, 120)) * inear
  iangle = (limit(p7, -1, 1) + 1) * $M_PI_4`;

const OUTPUT = `\
  chnmix asig * cos(iangle), "left"
  chnmix asig * sin(iangle), "right"`;

const voice = ({ code, attack, release, gain, send }: Design): string => `${NOTE}
  iforce limit (p5 - 54) / 30, 0, 1
  iroom = sr * 0.48 / ihz
  iattack = ${attack}
  p3 max p3, iattack + 0.002
${code}
  agate linsegr 0, iattack, 0.5, ${release}, 0
  asig *= tablei:a(agate, gigate, 1) * (iamp * ${gain})
${OUTPUT}
  chnmix asig * (${send} / sqrt(inear)), "reverb"`;

/** `ilate` is the time from the note's exact start to its first sample, so that phase and fades fall between samples too. */
const SINE = `${NOTE}
  ifade min p3, ${GRAIN_FADE}
  ilate = floor(p2 * sr) / sr - p2
  iturns = ihz * ilate + p6 / 2
  xtratim ifade + 3 / kr
  kend init p3
  atime line ilate, 1, ilate + 1
  ktime = timeinsts() + ilate
  if release() == 1 && ktime + 3 / kr < kend then
    kend = ktime
  endif
  asig poscil iamp, ihz, gisine, iturns - floor(iturns)
  if ktime < ifade + 3 / kr || ktime > kend - 2 / kr then
    asig *= tablei:a(limit:a(min:a(atime, kend + ifade - atime) * (0.5 / ifade), 0, 0.5), gifade, 1)
  endif
${OUTPUT}`;

const SINE_TABLE = 'gifade ftgen 0, 0, 4096, -19, 1, 0.5, 270, 0.5';

/** The limiter changes nothing below -1.5 dB. It reacts within a block, and a soft clip catches what that lets by. */
const master = (number: number): string => `\
instr ${number} ; reverb and limiter
  asend chnget "reverb"
  denorm asend
  asend butterhp asend, 150
  awetleft, awetright reverbsc asend, asend, 0.78, 6500, sr, 0.3
  aleft = chnget:a("left") + awetleft * 0.6
  aright = chnget:a("right") + awetright * 0.6
  chnclear "left"
  chnclear "right"
  chnclear "reverb"
  kpeak init 0
  khold init 0
  kleast init 1
  know max max_k(aleft, 1, 1), max_k(aright, 1, 1), 0.84 * 0dbfs
  if know >= kpeak then
    kpeak = know
    khold = 0.05 * kr
  elseif khold > 0 then
    khold -= 1
  else
    kpeak max know, kpeak * exp(-2 / kr)
  endif
  kgain = 0.84 * 0dbfs / kpeak
  kleast min kleast, kgain
  chnset kleast, "${LIMITER_CHANNEL}"
  again = 1 - interp(1 - kgain)
  outs clip(aleft * again, 0, 1.08 * 0dbfs, 0.8), clip(aright * again, 0, 1.08 * 0dbfs, 0.8)
endin

schedule ${number}, 0, -1`;

/** An orchestra in which each of these sounds answers to its instrument numbers. */
export function builtInOrchestra(numbers: ReadonlyMap<Sound, readonly number[]>): string {
  const tables = new Set([...numbers.keys()].map((sound) => (sound === 'sine' ? SINE_TABLE : DESIGNS[sound].tables)));
  const instruments = [...numbers].map(
    ([sound, own]) => `instr ${own.join(', ')} ; ${sound}\n${sound === 'sine' ? SINE : voice(DESIGNS[sound])}\nendin`,
  );
  // Csound runs instruments in the order of their numbers, and the master must hear them all.
  const last = [...numbers.values()].flat().reduce((a, b) => Math.max(a, b), 0) + 1;
  return `${[[HEADER, ...tables].filter(Boolean).join('\n'), ...instruments, master(last)].join('\n\n')}\n`;
}
