/** Notes, rests and chords as ABC writes them. */
import { Mistake, quoted } from '../../core/theory/mistake.ts';
import { modulo, semitonesOfName } from '../../core/theory/pitch.ts';
import { chordNamed } from '../../core/theory/progression.ts';

export interface Tone {
  /** Letters above middle C. */
  step: number;
  /** Semitones. Where none is written, the key signature decides. */
  accidental?: number;
  /** In unit lengths. */
  sounds: number;
  /** A tie inside a chord's brackets holds it on. */
  tied?: boolean;
}

/** A note, a chord or, with no tones, a rest. */
export interface Sound {
  tones: Tone[];
  /** In unit lengths. */
  length: number;
}

const WHITE_KEYS = [0, 2, 4, 5, 7, 9, 11];

export const keyOfStep = (step: number): number => 60 + 12 * Math.floor(step / 7) + WHITE_KEYS[modulo(step, 7)];

/** The white key at or below a key. */
export function stepOfKey(key: number): number {
  const semitones = Math.floor(key + 1e-6) - 60;
  return 7 * Math.floor(semitones / 12) + WHITE_KEYS.findLastIndex((white) => white <= modulo(semitones, 12));
}

export const PITCH = String.raw`(\^{1,2}|_{1,2}|=)?([A-Ga-g])([,'’]*)`;
export const LENGTH = String.raw`((?:\d+(?:\.\d+)?)?(?:/+\d*)?)`;

/** `3`, `3/4`, `/4`, or `/` and `//` for a half and a quarter. */
export function lengthOf(text: string, offset: number): number {
  const [, above, slashes, below] = /^([\d.]*)(\/*)(\d*)$/.exec(text) ?? [];
  const length = Number(above || 1) / (below ? Number(below) * 2 ** (slashes.length - 1) : 2 ** slashes.length);
  if (length > 0 && length < Infinity) return length;
  throw new Mistake(`${quoted(text)} is no length. Write one above zero, such as 2, /2 or 3/4.`, offset);
}

export function toneOf(accidental: string | undefined, letter: string, marks: string, sounds: number): Tone {
  const octaves = marks.length - 2 * (marks.split(',').length - 1);
  return {
    step: 'CDEFGABcdefgab'.indexOf(letter) + 7 * octaves,
    accidental: accidental ? accidental.length * ('_=^'.indexOf(accidental[0]) - 1) : undefined,
    sounds,
  };
}

const LONGEST_NAME = 32;
const CHORD_NAME = new RegExp(`^${PITCH}([#♯♭b]?)([,'’]*)(.*?)(?:/([A-G][#♯♭b]?))?$`);

function namedChord(text: string): Tone[] | undefined {
  const match = text.length <= LONGEST_NAME && CHORD_NAME.exec(text);
  if (!match) return undefined;
  const [, accidental, letter, marks, sign, laterMarks, suffix, bass] = match;
  // [C], [Ab], [C2] and [C/E] are notes in ABC.
  if (/^[24]?$/.test(suffix) && /^b?$/.test(sign)) return undefined;
  const tones = chordNamed(`C ${suffix}`)?.intervals;
  if (!tones) return undefined;
  const { step, accidental: written = 0 } = toneOf(accidental, letter, marks + laterMarks, 1);
  const root = keyOfStep(step) + written + (semitonesOfName(`C${sign}`) ?? 0);
  const keys = tones.map((tone) => root + tone);
  if (bass) keys.unshift(root - (modulo(root - (semitonesOfName(bass) ?? 0), 12) || 12));
  return keys.map((key) => ({ step: stepOfKey(key), accidental: key - keyOfStep(stepOfKey(key)), sounds: 1 }));
}

/** What stands between square brackets. As in ABC, a chord is as long as its first note. */
export function chordOf(text: string, offset: number): Sound {
  const named = namedChord(text.trim());
  if (named) return { tones: named, length: 1 };
  const note = new RegExp(String.raw`\s*${PITCH}${LENGTH}(-?)\s*`, 'y');
  const tones: Tone[] = [];
  do {
    const at = offset + note.lastIndex;
    const match = note.exec(text);
    if (!match)
      throw new Mistake(`${quoted(`[${text}]`)} is no chord. Write notes, as [CEG], or a name, as [Am] or [G7].`, at);
    tones.push({ ...toneOf(match[1], match[2], match[3], lengthOf(match[4], at)), tied: match[5] === '-' });
  } while (note.lastIndex < text.length);
  return { tones, length: tones[0].sounds };
}

export function scaleSound(sound: Sound, factor: number): void {
  sound.length *= factor;
  for (const tone of sound.tones) tone.sounds *= factor;
}
