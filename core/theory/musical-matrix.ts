/** A matrix as a musician thinks of it. Each control reads a few cells and, when set, changes only those. */
import { entryOf, IDENTITY, type Matrix } from '../api/matrix.ts';
import { AXIS, DEFAULT_NOTE, DIMENSIONS, type Dimension, SIZE } from '../api/space.ts';
import { nameOfOctave } from './pitch.ts';

/** What the music beneath is mirrored about, so that it stays in its range and after time zero. */
export interface Pivots {
  /** The middle of its range, as an octave value. */
  pitch: number;
  /** Its length in seconds. */
  end: number;
}

export const PLAIN_PIVOTS: Pivots = { pitch: DEFAULT_NOTE[AXIS.octave], end: 0 };

/** Dynamic range widens about this level. */
const MIDDLE_DECIBELS = DEFAULT_NOTE[AXIS.decibels];

type Cell = readonly [to: Dimension, from: Dimension, value: number];

interface Control {
  read(matrix: Matrix, pivots: Pivots): number;
  cells(value: number, matrix: Matrix, pivots: Pivots): Cell[];
}

const scaleOf = (matrix: Matrix, dimension: Dimension): number => entryOf(matrix, dimension, dimension);
const moveOf = (matrix: Matrix, dimension: Dimension): number => entryOf(matrix, dimension, 'unity');
const isBackwards = (matrix: Matrix): boolean => scaleOf(matrix, 'time') < 0;
const isInverted = (matrix: Matrix): boolean => scaleOf(matrix, 'octave') < 0;
const stretchOf = (matrix: Matrix): number => Math.abs(scaleOf(matrix, 'time'));

/** How far scaling alone would move the pivot. */
const driftOf = (matrix: Matrix, dimension: Dimension, pivot: number): number =>
  (scaleOf(matrix, dimension) - 1) * pivot || 0;

/** The cells that give a dimension a new scale and leave its pivot where it was going. */
function scaledAbout(matrix: Matrix, dimension: Dimension, scale: number, pivot: number): Cell[] {
  const move = moveOf(matrix, dimension) + (scaleOf(matrix, dimension) - scale) * pivot;
  return [
    [dimension, dimension, scale],
    [dimension, 'unity', move],
  ];
}

/** Backwards, the end of the music becomes its start, so the offset holds its stretched length as well as the delay. */
const leadOf = (matrix: Matrix, { end }: Pivots): number => (isBackwards(matrix) ? stretchOf(matrix) * end : 0);

const offset = (dimension: Dimension): Control => ({
  read: (matrix) => moveOf(matrix, dimension),
  cells: (value) => [[dimension, 'unity', value]],
});

/** 1 where every note is given the same value of this dimension, 0 where each is moved from its own. */
const fixed = (dimension: Dimension): Control => ({
  read: (matrix) => Number(scaleOf(matrix, dimension) === 0),
  cells: (on, matrix) => scaledAbout(matrix, dimension, on ? 0 : 1, DEFAULT_NOTE[AXIS[dimension]]),
});

const CONTROLS = {
  /** Semitones. */
  transpose: {
    read: (matrix, { pitch }) => 12 * (moveOf(matrix, 'octave') + driftOf(matrix, 'octave', pitch)),
    cells: (value, matrix, { pitch }) => [['octave', 'unity', value / 12 - driftOf(matrix, 'octave', pitch)]],
  },
  invert: {
    read: (matrix) => Number(isInverted(matrix)),
    cells: (on, matrix, { pitch }) =>
      scaledAbout(matrix, 'octave', (on ? -1 : 1) * (Math.abs(scaleOf(matrix, 'octave')) || 1), pitch),
  },
  /** The octave value that an inversion leaves where it is. */
  axis: {
    read: (matrix) => moveOf(matrix, 'octave') / (1 - scaleOf(matrix, 'octave')),
    cells: (value, matrix) => [['octave', 'unity', value * (1 - scaleOf(matrix, 'octave'))]],
  },
  /** Semitones for each second of the music beneath. */
  glissando: {
    read: (matrix) => 12 * entryOf(matrix, 'octave', 'time'),
    cells: (value) => [['octave', 'time', value / 12]],
  },
  /** Seconds. */
  delay: {
    read: (matrix, pivots) => moveOf(matrix, 'time') - leadOf(matrix, pivots),
    cells: (value, matrix, pivots) => [['time', 'unity', value + leadOf(matrix, pivots)]],
  },
  speed: {
    read: (matrix) => 1 / stretchOf(matrix),
    cells(value, matrix, { end }) {
      const stretch = stretchOf(matrix);
      const duration: Cell = ['duration', 'duration', (stretch ? scaleOf(matrix, 'duration') / stretch : 1) / value];
      if (!isBackwards(matrix)) return [['time', 'time', 1 / value], duration];
      return [
        ['time', 'time', -1 / value],
        ['time', 'duration', entryOf(matrix, 'time', 'duration') / stretch / value],
        ['time', 'unity', moveOf(matrix, 'time') + (1 / value - stretch) * end],
        duration,
      ];
    },
  },
  /** Durations, beyond what the speed does to them. */
  legato: {
    read: (matrix) => scaleOf(matrix, 'duration') / (stretchOf(matrix) || 1),
    cells: (value, matrix) => [['duration', 'duration', value * (stretchOf(matrix) || 1)]],
  },
  /** A note starts where it used to end, so the rhythm is a true mirror image. */
  retrograde: {
    read: (matrix) => Number(isBackwards(matrix)),
    cells(on, matrix, pivots) {
      const stretch = stretchOf(matrix) || 1;
      const delay = moveOf(matrix, 'time') - leadOf(matrix, pivots);
      return [
        ['time', 'time', on ? -stretch : stretch],
        ['time', 'duration', on ? -stretch : 0],
        ['time', 'unity', on ? delay + stretch * pivots.end : delay],
      ];
    },
  },
  /** Decibels. */
  loudness: {
    read: (matrix) => moveOf(matrix, 'decibels') + driftOf(matrix, 'decibels', MIDDLE_DECIBELS),
    cells: (value, matrix) => [['decibels', 'unity', value - driftOf(matrix, 'decibels', MIDDLE_DECIBELS)]],
  },
  dynamics: {
    read: (matrix) => scaleOf(matrix, 'decibels'),
    cells: (value, matrix) => scaledAbout(matrix, 'decibels', value, MIDDLE_DECIBELS),
  },
  instrument: offset('instrument'),
  fixInstrument: fixed('instrument'),
  pan: offset('x'),
  fixPan: fixed('x'),
} satisfies Record<string, Control>;

export type MusicalControl = keyof typeof CONTROLS;

/** Drops the dust that twelfths leave in a sum. */
const clean = (value: number): number => {
  const near = Math.round(value * 1e9) / 1e9;
  return Math.abs(near - value) < 1e-12 ? near + 0 : value;
};

/** Switches are 1 or 0. */
export const readControl = (matrix: Matrix, control: MusicalControl, pivots = PLAIN_PIVOTS): number =>
  clean((CONTROLS[control] as Control).read(matrix, pivots));

/** The cells that setting a control writes, by their index in the matrix. */
export function controlCells(
  matrix: Matrix,
  control: MusicalControl,
  value: number,
  pivots = PLAIN_PIVOTS,
): Map<number, number> {
  const cells = (CONTROLS[control] as Control).cells(value, matrix, pivots);
  return new Map(cells.map(([to, from, entry]) => [AXIS[to] * SIZE + AXIS[from], clean(entry)]));
}

export function withControl(matrix: Matrix, control: MusicalControl, value: number, pivots = PLAIN_PIVOTS): Matrix {
  const cells = controlCells(matrix, control, value, pivots);
  return matrix.map((entry, index) => cells.get(index) ?? entry);
}

/** The entries that differ from the identity and that no control shows, in words. */
export function beyondControls(matrix: Matrix): string[] {
  const shown = (to: Dimension, from: Dimension, entry: number): boolean => {
    if (from === 'unity') return ['instrument', 'time', 'octave', 'decibels', 'x'].includes(to);
    if (to !== from)
      return (to === 'octave' && from === 'time') || (to === 'time' && from === 'duration' && isBackwards(matrix));
    if (to === 'octave') return entry === -1;
    return to === 'instrument' || to === 'x' ? entry === 0 : ['time', 'duration', 'decibels'].includes(to);
  };
  return matrix.flatMap((entry, index) => {
    const [to, from] = [DIMENSIONS[Math.floor(index / SIZE)], DIMENSIONS[index % SIZE]];
    if (clean(entry) === IDENTITY[index] || shown(to, from, clean(entry))) return [];
    const name = (dimension: Dimension): string => WORDS[dimension] ?? dimension;
    if (to === from) return [`${to === 'octave' ? 'intervals' : name(to)} ×${figure(entry)}`];
    return [from === 'unity' ? `${name(to)} ${signed(entry)}` : `${name(to)} follows ${name(from)}`];
  });
}

const WORDS: Partial<Record<Dimension, string>> = { octave: 'pitch', decibels: 'loudness', x: 'pan' };

const INTERVALS = [
  ...['', 'a semitone', 'a tone', 'a minor 3rd', 'a major 3rd', 'a 4th', 'a tritone', 'a 5th'],
  ...['a minor 6th', 'a major 6th', 'a minor 7th', 'a major 7th'],
];

const figure = (value: number): string =>
  String(Number(Math.abs(value) < 100 ? value.toPrecision(3) : value.toFixed(0))).replace('-', '−');
const signed = (value: number): string => (value > 0 ? `+${figure(value)}` : figure(value));
const either = (value: number, above: string, below: string): string => (value > 0 ? above : below);

/** "up a 4th", "down an octave and a 5th", "up 50 cents"; nothing for a unison. */
export function describeInterval(semitones: number): string {
  const cents = Math.round(Math.abs(semitones) * 100);
  if (cents === 0) return '';
  const way = either(semitones, 'up', 'down');
  if (cents % 100) return `${way} ${cents < 100 ? `${cents} cents` : `${figure(cents / 100)} semitones`}`;
  const octaves = Math.floor(cents / 1200);
  const parts = [octaves > 1 ? `${octaves} octaves` : octaves ? 'an octave' : '', INTERVALS[(cents / 100) % 12]];
  return `${way} ${parts.filter(Boolean).join(' and ')}`;
}

function describeSpeed(speed: number): string {
  if (speed === 1) return '';
  if (speed === Infinity) return 'all at once';
  if (speed === 2) return 'twice as fast';
  return speed === 0.5 ? 'half as fast' : `${figure(speed)}× ${speed > 1 ? 'as fast' : 'the speed'}`;
}

function describePan(pan: number, isFixed: boolean): string {
  if (pan === 0) return isFixed ? 'in the centre' : '';
  const side = either(pan, 'right', 'left');
  return isFixed ? `panned ${figure(Math.abs(pan) * 100)}% ${side}` : `${figure(Math.abs(pan))} to the ${side}`;
}

/** "up a 4th, twice as fast"; nothing for the identity. */
export function describeMatrix(matrix: Matrix): string {
  const read = (control: MusicalControl): number => readControl(matrix, control);
  const unless = (plain: number, control: MusicalControl, words: (value: number) => string): string =>
    read(control) === plain ? '' : words(read(control));
  return [
    read('invert') ? `inverted about ${nameOfOctave(read('axis'))}` : describeInterval(read('transpose')),
    unless(0, 'glissando', (rate) => `gliding ${describeInterval(rate) || 'slightly'} a second`),
    describeSpeed(read('speed')),
    read('retrograde')
      ? 'backwards'
      : unless(0, 'delay', (delay) => `${figure(Math.abs(delay))} s ${either(delay, 'later', 'earlier')}`),
    unless(1, 'legato', (legato) => `notes ${figure(legato)}× as long`),
    unless(0, 'loudness', (gain) => `${figure(Math.abs(gain))} dB ${either(gain, 'louder', 'softer')}`),
    unless(1, 'dynamics', (range) => (range === 0 ? 'even dynamics' : `dynamics ×${figure(range)}`)),
    read('fixInstrument')
      ? `on instrument ${figure(read('instrument'))}`
      : unless(0, 'instrument', (shift) => `instrument ${signed(shift)}`),
    describePan(read('pan'), read('fixPan') === 1),
    ...beyondControls(matrix),
  ]
    .filter(Boolean)
    .join(', ');
}
