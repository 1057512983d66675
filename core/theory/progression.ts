/** Progressions as text: chord and scale names, or Silence's triples of duration, root and base-12 intervals. */
import { ChordType, Interval, ScaleType } from 'tonal';
import { modulo, PITCH_CLASS_NAMES, semitonesOfName } from './pitch.ts';

/** A chord or a scale. */
export interface Harmony {
  name: string;
  /** Semitones above C, from 0 to 11. */
  root: number;
  /** Semitones above the root, rising. A ninth is 14. */
  intervals: readonly number[];
  /** The pitch class after the slash in a name such as `C/E`. */
  bass?: number;
}

export interface ProgressionStep extends Harmony {
  duration: number;
  /** The characters of the text that it came from. */
  start: number;
  end: number;
}

export interface ParsedProgression {
  /** Those before the fault, if there is one. */
  steps: ProgressionStep[];
  fault?: { message: string; offset: number };
}

interface Word {
  text: string;
  start: number;
}

const ROOT = /^([A-Ga-g](?:#{1,2}|b{1,2})?)(.*)$/;
const LONGEST_SCALE_NAME = 5;

const plainAccidentals = (name: string): string => name.trim().replaceAll('♯', '#').replaceAll('♭', 'b');
const semitonesOf = (intervals: readonly string[]): number[] => intervals.map((name) => Interval.semitones(name));

/** The chord with a name such as `Dm7`, `F#dim` or `C/E`. */
export function chordNamed(name: string): Harmony | undefined {
  const [, head, slashed] = /^(.*?)(?:\/([A-Ga-g][#b]?))?$/s.exec(plainAccidentals(name)) ?? [];
  const [, letter, kind] = ROOT.exec(head) ?? [];
  if (!letter) return undefined;
  const { intervals } = ChordType.get(kind.replace(/[()]/g, '').trim() || 'M');
  if (!intervals?.length) return undefined;
  const chord: Harmony = { name, root: modulo(semitonesOfName(letter) ?? 0, 12), intervals: semitonesOf(intervals) };
  return slashed ? { ...chord, bass: modulo(semitonesOfName(slashed) ?? 0, 12) } : chord;
}

/** The scale with a name such as `D dorian` or `C harmonic minor`. */
export function scaleNamed(name: string): Harmony | undefined {
  const [letter, ...kind] = plainAccidentals(name).split(/\s+/);
  const root = semitonesOfName(letter);
  if (root === undefined || !/^[a-z]/i.test(kind[0] ?? '')) return undefined;
  const type = kind.join(' ').toLowerCase();
  const { intervals } = ScaleType.get(type === 'natural minor' ? 'minor' : type);
  return intervals?.length ? { name, root: modulo(root, 12), intervals: semitonesOf(intervals) } : undefined;
}

/** Its pitch classes above C, the root's first. */
export function pitchClassesOf({ root, intervals, bass }: Harmony): number[] {
  const classes = intervals.map((interval) => modulo(root + interval, 12));
  return [...new Set(bass === undefined ? classes : [...classes, bass])];
}

/** `2`, `1.5`, `1,5` or `3/2`; otherwise NaN. */
function numberOf(text = ''): number {
  const match = /^([-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)(?:\/(\d+))?$/i.exec(text.replace(',', '.'));
  return match ? Number(match[1]) / Number(match[2] ?? 1) : Number.NaN;
}

const isDuration = (value: number): boolean => value >= 0 && value < Infinity;

/** A step and the count of words that it takes up, or what is wrong. */
type Reading = { harmony: Harmony; duration: number; words: number } | { message: string; offset: number };

function readTriple([first, second, third]: readonly Word[]): Reading {
  const duration = numberOf(first.text);
  const root = numberOf(second?.text);
  if (!isDuration(duration))
    return { message: `${first.text} is no duration. Write a number, 0 or more.`, offset: first.start };
  if (!Number.isFinite(root) || !third) {
    const message = `${first.text} starts a triple, which needs a root and intervals after it, as in 1 7 047a. To give a named chord a duration, write it like G7:2.`;
    return { message, offset: first.start };
  }
  if (!/^[0-9ab]+$/i.test(third.text)) {
    const message = `"${third.text}" is no set of intervals. Use the digits 0 to 9, a for 10 and b for 11, as in 047a.`;
    return { message, offset: third.start };
  }
  const intervals = [...new Set([...third.text].map((digit) => Number.parseInt(digit, 12)))].sort((a, b) => a - b);
  const pitchClass = modulo(Math.round(root), 12);
  const name = `${PITCH_CLASS_NAMES[pitchClass]} ${third.text}`;
  return { harmony: { name, root: pitchClass, intervals }, duration, words: 3 };
}

/** The longest run of words that is a name wins, so `C harmonic minor` is one scale and not the chord C. */
function readName(ahead: readonly Word[]): Reading {
  for (let words = ahead.length; words > 0; words--) {
    const text = ahead.slice(0, words).map((word) => word.text);
    const [, name, length] = /^([^:]*)(?::(\S*))?$/.exec(text.join(' ')) ?? [];
    const harmony = name ? (words > 1 ? scaleNamed(name) : chordNamed(name)) : undefined;
    if (!harmony) continue;
    const duration = length === undefined ? 1 : numberOf(length);
    if (isDuration(duration)) return { harmony, duration, words };
    return { message: `"${length}" is no duration. Write it like ${name}:2.`, offset: ahead[words - 1].start };
  }
  const message = `"${ahead[0].text}" is no chord or scale. Write names like Dm7, G7, F#dim or D dorian.`;
  return { message, offset: ahead[0].start };
}

/** Reads `Dm7 G7 Cmaj7:2`, `D dorian, G mixolydian` or `1 0 047 1 7 047a`. Commas and bar lines only separate. */
export function parseProgression(text: string): ParsedProgression {
  // A comma between digits is a decimal comma.
  const words = [...text.matchAll(/(?:[^\s,;|]|(?<=\d),(?=\d))+/g)].map((m) => ({ text: m[0], start: m.index }));
  const steps: ProgressionStep[] = [];
  for (let i = 0; i < words.length; ) {
    const ahead = words.slice(i, i + LONGEST_SCALE_NAME);
    const reading = /^[-+.\d]/.test(ahead[0].text) ? readTriple(ahead) : readName(ahead);
    if ('message' in reading) return { steps, fault: reading };
    const last = ahead[reading.words - 1];
    const end = last.start + last.text.length;
    steps.push({ ...reading.harmony, duration: reading.duration, start: ahead[0].start, end });
    i += reading.words;
  }
  return { steps };
}
