/** The colour of a note: its hue from the instrument, its strength from the loudness and from what is selected. */
import { instrumentNumber } from '../../core/api/space.ts';
import type { Settings } from '../../core/graph/settings.ts';
import { instrumentColour } from '../colours.ts';
import type { Plot } from './plot.ts';

/** How a plot's notes are picked out. A mark is 1 for a note that is lit, and 0 otherwise. */
export interface Emphasis {
  marks?: Uint8Array;
  /** The opacity of notes that are lit, and of the others. */
  lit: number;
  unlit: number;
}

export interface Layer extends Emphasis {
  plot: Plot;
}

const HUES = 256;
const LEVELS = 16;
/** Decibels of the faintest shade and of the fullest. */
const FAINTEST = 44;
const FULLEST = 80;
const LEVELS_A_DECIBEL = (LEVELS - 1) / (FULLEST - FAINTEST);

/** The bit of a shade that says that its note is lit. */
export const LIT = 2 * LEVELS * HUES;

/** A number above 0 that is greater for lit notes, and then for louder ones. */
export function shadeOf(instrument: number, decibels: number, mark: number): number {
  const hue = instrument < 1 ? 0 : (instrumentNumber(instrument) - 1) & (HUES - 1);
  const level = (decibels - FAINTEST) * LEVELS_A_DECIBEL;
  return mark * LIT + (level >= LEVELS - 1 ? LEVELS : level > 0 ? 1 + (level | 0) : 1) * HUES + hue;
}

export const hueOf = (shade: number): number => shade & (HUES - 1);

export function opacityOf(shade: number, { lit, unlit }: Emphasis): number {
  const level = Math.floor((shade & (LIT - 1)) / HUES) - 1;
  return (0.3 + (0.7 * level) / (LEVELS - 1)) * (shade & LIT ? lit : unlit);
}

/** As #rrggbb, by hue. */
export const huesOf = (instruments: Settings['instruments']): string[] =>
  Array.from({ length: HUES }, (_, hue) => instrumentColour(hue + 1, instruments));

/** The pixel of an ImageData for each shade. */
export function paletteOf(hues: readonly string[], emphasis: Emphasis): Uint32Array {
  const bytes = new Uint8ClampedArray(4 * 2 * LIT);
  const colours = hues.map((hue) => Number.parseInt(hue.slice(1), 16));
  for (let shade = HUES; shade < 2 * LIT; shade++) {
    const colour = colours[hueOf(shade)];
    bytes[4 * shade] = colour >> 16;
    bytes[4 * shade + 1] = (colour >> 8) & 255;
    bytes[4 * shade + 2] = colour & 255;
    bytes[4 * shade + 3] = 255 * opacityOf(shade, emphasis);
  }
  return new Uint32Array(bytes.buffer);
}
