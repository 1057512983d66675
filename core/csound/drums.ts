/** A General MIDI kit. Every drum is two partials that may sweep down, and a band of noise. */

/** Hz, starting pitch as a ratio, second partial as a ratio, level, seconds to fall 60 dB. */
type Tone = [hertz: number, sweep: number, partial: number, level: number, ring: number];
type Noise = [low: number, high: number, level: number, ring: number];

const NO_TONE: Tone = [100, 1, 1, 0, 0.01];
const STICK: Noise = [800, 5000, 0.5, 0.03];

const kick = (hertz: number) => [[hertz, 3, 1.5, 2.2, 0.5], STICK];
const snare = (hertz: number) => [
  [hertz, 1.4, 1.75, 1.1, 0.2],
  [1000, 8000, 2, 0.3],
];
const skin = (hertz: number, ring: number) => [[hertz, 1.35, 1.6, 1.5, ring], STICK];
const block = (hertz: number, ring: number, level = 1.2) => [[hertz, 1, 2.7, level, ring], STICK];
const hiss = (low: number, level: number, ring: number) => [NO_TONE, [low, 13000, level, ring]];
const ride = (hertz: number, level: number) => [
  [hertz, 1, 1.47, level, 1.4],
  [5000, 12000, 0.65, 2],
];
const clap = [NO_TONE, [800, 2600, 4, 0.22]];

const FIRST_KEY = 35;

/** By key, from the acoustic bass drum to the open triangle. */
const KIT = [
  ...[kick(46), kick(54), block(480, 0.07), snare(180), clap, snare(215)],
  ...[skin(78, 0.8), hiss(6500, 2, 0.13), skin(92, 0.7), hiss(5500, 1.3, 0.12), skin(110, 0.65)],
  ...[hiss(6500, 1.3, 0.7), skin(130, 0.6), skin(155, 0.55), hiss(3200, 0.9, 2.4), skin(185, 0.5)],
  ...[ride(3100, 0.07), hiss(2000, 0.8, 1.6), ride(2400, 0.3), hiss(6000, 1.2, 0.3), hiss(4500, 0.9, 1)],
  ...[[[560, 1, 1.48, 0.9, 0.35], STICK], hiss(3800, 0.9, 2.2), hiss(2200, 0.6, 0.9), ride(3500, 0.07)],
  ...[skin(400, 0.16), skin(300, 0.2), skin(330, 0.1), skin(290, 0.32), skin(210, 0.38)],
  ...[skin(480, 0.35), skin(350, 0.4), block(900, 0.4, 0.8), block(670, 0.45, 0.8)],
  ...[hiss(5000, 0.9, 0.14), hiss(6000, 1, 0.08), block(2350, 0.25, 0.4), block(2100, 0.8, 0.4)],
  ...[hiss(2500, 0.8, 0.1), hiss(2500, 0.7, 0.4), block(2450, 0.09), block(900, 0.1), block(680, 0.12)],
  ...[skin(620, 0.16), skin(420, 0.4), block(4200, 0.2, 0.35), block(4200, 2, 0.3)],
];

export const DRUM_TABLES = `gikit ftgen 0, 0, -${KIT.length * 9}, -2, \\
${KIT.map((drum) => `  ${drum.flat().join(', ')}`).join(', \\\n')}`;

const field = (index: number): string => `table:i(idrum + ${index}, gikit)`;

/** Keys outside the kit go round it. A drum rings for its own time, whatever its note's duration. */
export const DRUM_CODE = `\
  idrum = 9 * ((round(12 * (p4 - 3)) - ${FIRST_KEY} + ${KIT.length * 2}) % ${KIT.length})
  itone = ${field(0)}
  itonering = ${field(4)}
  inoisering = ${field(8)}
  p3 = 1.2 * max(itonering, inoisering)
  asweep expon 1, 0.1, 0.001
  apitch = itone + asweep * (itone * (${field(1)} - 1))
  abody expon 1, itonering, 0.001
  asig = (oscili:a(1, apitch, gisine) + oscili:a(abody * 0.4, apitch * ${field(2)}, gisine)) * abody * ${field(3)}
  anoise rand ${field(7)}, (idrum + 1) / 500, 1
  anoise butterhp anoise, ${field(5)}
  anoise butterlp anoise, ${field(6)} * (0.75 + 0.25 * iforce)
  asig += anoise * expon:a(1, inoisering, 0.001)`;
