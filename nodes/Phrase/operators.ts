/** What the operators and the built-in functions do with numbers and music. */
import { AXIS, decibelsOfVelocity, keyOfOctave, NOTE_ID } from '../../core/api/index.ts';
import { Mistake } from '../../core/theory/mistake.ts';
import { arpeggio, cut, type Music, move, type Pitched, repeat, rest, series, voices } from './music.ts';
import { perform, START } from './perform.ts';
import { type Settings, unitSeconds } from './settings.ts';

export type Value = number | Music;

/** The place at which an operator or function is used. */
export interface Site {
  offset: number;
  settings: Settings;
  /** Counts work against the limit of a phrase. */
  spend(steps: number): void;
}

/** Seconds. A shorter endless loop would flood a performance. */
const SHORTEST_LOOP = 1e-4;

export function musicOf(value: Value, offset: number): Music {
  if (typeof value !== 'number') return value;
  throw new Mistake('a number cannot be played. To give a note a length, leave no space between them: C2.', offset);
}

export function numberOf(value: Value, offset: number): number {
  if (typeof value === 'number' && Number.isFinite(value)) return value;
  throw new Mistake(`a number is needed here, not ${typeof value === 'number' ? 'forever' : 'music'}.`, offset);
}

function ending(music: Music, offset: number): Music {
  if (music.length < Infinity) return music;
  throw new Mistake('this music never ends, so it has no length. Cut it first with shortest(…).', offset);
}

/** Keeps a length that is too great for a number from passing as endless. */
export function measurable(result: Music, parts: readonly Music[], offset: number): Music {
  if (result.length < Infinity || parts.some((part) => part.length === Infinity)) return result;
  throw new Mistake('this music is too long to measure. Shorten it, or repeat it with * forever.', offset);
}

function scaled(music: Music, factor: number, offset: number): Music {
  if (factor > 0 && factor < Infinity) return measurable(move(music, factor, 0), [music], offset);
  throw new Mistake('a length must be above zero.', offset);
}

function repeated(music: Music, times: number, offset: number): Music {
  if (times === Infinity) {
    if (music.length >= SHORTEST_LOOP) return repeat(music, times);
    throw new Mistake('an endless loop of no length would never move on. Put a note or a rest in it.', offset);
  }
  const whole = Math.round(times);
  if (whole >= 0 && Math.abs(times - whole) < 1e-9) return measurable(repeat(music, whole), [music], offset);
  throw new Mistake(`music cannot be repeated ${times} times. Give a whole number, or forever.`, offset);
}

/** Notes that start together are a chord; the notes of a single line are all one chord. */
function chordsOf(music: Music, site: Site): Pitched[][] {
  site.spend(music.count + music.visits);
  const byTime = new Map<number, Pitched[]>();
  perform(ending(music, site.offset), START, (event) => {
    if (event[AXIS.id] !== NOTE_ID) return;
    const time = Math.round(event[AXIS.time] * 1e6);
    const key = Math.round(keyOfOctave(event[AXIS.octave]) * 1e9) / 1e9;
    if (!byTime.has(time)) byTime.set(time, []);
    byTime.get(time)?.push({ key, decibels: event[AXIS.decibels], instrument: event[AXIS.instrument] });
  });
  if (byTime.size === 0)
    throw new Mistake('an arpeggio needs a chord before the *, as in [Am] * (C D E).', site.offset);
  const chords = [...byTime].sort(([a], [b]) => a - b).map(([, chord]) => chord);
  return chords.every((chord) => chord.length === 1) ? [chords.flat()] : chords;
}

const ARITHMETIC: Readonly<Record<string, (a: number, b: number) => number | boolean>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  lengthen: (a, b) => a * b,
  '/': (a, b) => a / b,
  '<': (a, b) => a < b,
  '>': (a, b) => a > b,
  '<=': (a, b) => a <= b,
  '>=': (a, b) => a >= b,
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
};

export function operate(operator: string, left: Value, right: Value, site: Site): Value {
  const { offset, settings } = site;
  if (typeof left === 'number') {
    if (typeof right !== 'number') {
      if (operator === '*' || operator === '+') return operate(operator, right, left, site);
      throw new Mistake(`${operator} needs a number after it. A flat is written _B.`, offset);
    }
    const result = Number(ARITHMETIC[operator](numberOf(left, offset), numberOf(right, offset)));
    if (Number.isFinite(result)) return result;
    throw new Mistake(right === 0 ? 'this divides by zero.' : 'this number is too large.', offset);
  }
  if (operator === '*') {
    if (typeof right === 'number') return repeated(left, right, offset);
    const usual = { decibels: decibelsOfVelocity(settings.velocity), instrument: settings.instrument };
    return measurable(series(chordsOf(left, site).map((chord) => arpeggio(chord, right, usual))), [right], offset);
  }
  if (operator === '+' || operator === '-') {
    if (typeof right === 'number') return move(left, 1, numberOf(right, offset) * (operator === '+' ? 1 : -1));
    throw new Mistake(
      `${operator} transposes, so it needs a number of semitones after it, as in C ${operator} 7.`,
      offset,
    );
  }
  if (operator === 'lengthen') return scaled(left, numberOf(right, offset), offset);
  if (operator === '/') return scaled(left, 1 / numberOf(right, offset), offset);
  throw new Mistake(`${operator} compares numbers, not music. Compare length(…) instead.`, offset);
}

export function checkArguments(name: string, wanted: number, given: number, offset: number): void {
  if (wanted !== given)
    throw new Mistake(`${name} takes ${wanted} argument${wanted === 1 ? '' : 's'}, and is given ${given}.`, offset);
}

export function callBuiltIn(name: string, inputs: readonly Value[], { offset, settings }: Site): Value {
  /** A number stands for that many unit lengths. */
  const span = (value: Value): Music => {
    if (typeof value !== 'number') return value;
    if (numberOf(value, offset) < 0) throw new Mistake('a length cannot be below zero.', offset);
    return measurable(rest(value * unitSeconds(settings)), [], offset);
  };
  switch (name) {
    case 'play':
      checkArguments(name, 1, inputs.length, offset);
      return musicOf(inputs[0], offset);
    case 'length':
      checkArguments(name, 1, inputs.length, offset);
      return ending(musicOf(inputs[0], offset), offset).length / unitSeconds(settings);
    case 'stretch': {
      checkArguments(name, 2, inputs.length, offset);
      const music = ending(musicOf(inputs[0], offset), offset);
      const { length } = ending(span(inputs[1]), offset);
      if (music.count === 0 || length === 0) return rest(length);
      if (music.length === 0) throw new Mistake('music of no length cannot be stretched.', offset);
      return scaled(music, length / music.length, offset);
    }
    case 'shortest': {
      if (inputs.length < 2) throw new Mistake('shortest takes two or more voices, with commas between.', offset);
      const parts = inputs.map(span);
      const length = parts.reduce((least, part) => Math.min(least, part.length), Infinity);
      return cut(voices(parts), length);
    }
    default:
      throw new Mistake(`there is no function ${name}. Declare it: fun ${name}($x) => …;`, offset);
  }
}
