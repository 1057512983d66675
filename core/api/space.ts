/** Music space: the 11 dimensions of an event, and their units. */

export const DIMENSIONS = [
  'id',
  'instrument',
  'time',
  'duration',
  'octave',
  'decibels',
  'phase',
  'x',
  'y',
  'z',
  'unity',
] as const;

export type Dimension = (typeof DIMENSIONS)[number];

export const SIZE = DIMENSIONS.length;

/** The place of each dimension in a vector, and its row and column in a matrix. */
export const AXIS = Object.fromEntries(DIMENSIONS.map((name, index) => [name, index])) as Record<Dimension, number>;

/** Eleven numbers in the order of `DIMENSIONS`. */
export type Vector = readonly number[];

/**
 * The `id` of a note. Any other id is the MIDI status of a control event (176 controller, 192 program, 224 bend),
 * which holds its first data byte in `octave` and its second in `decibels`.
 */
export const NOTE_ID = 144;

/** Middle C on instrument 1 for a second, at a middling loudness. */
export const DEFAULT_NOTE: Vector = [NOTE_ID, 1, 0, 1, 8, 72, 0, 0, 0, 0, 1];

export const keyOfOctave = (octave: number): number => 12 * (octave - 3);
export const octaveOfKey = (key: number): number => 3 + key / 12;
export const hertzOfOctave = (octave: number): number => 440 * 2 ** (octave - 8.75);
export const octaveOfHertz = (hertz: number): number => 8.75 + Math.log2(hertz / 440);

/** The General MIDI curve: velocity 64 is 72 dB and 127 is 84 dB. */
export const decibelsOfVelocity = (velocity: number): number => 40 * Math.log10(velocity);
export const velocityOfDecibels = (decibels: number): number => 10 ** (decibels / 40);

/** The number of the instrument that plays a note. The margin forgives rounding just below a whole number. */
export const instrumentNumber = (instrument: number): number => Math.floor(instrument + 1e-9);
