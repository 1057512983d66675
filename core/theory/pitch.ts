/** Note names in scientific notation, where C4 is middle C. */
import { keyOfOctave, octaveOfKey } from '../api/space.ts';

const LETTERS: Readonly<Record<string, number>> = { C: 0, D: 2, E: 4, F: 5, G: 7, A: 9, B: 11 };

export const PITCH_CLASS_NAMES = ['C', 'C#', 'D', 'Eb', 'E', 'F', 'F#', 'G', 'Ab', 'A', 'Bb', 'B'] as const;

export const modulo = (value: number, by: number): number => ((value % by) + by) % by;

/** Semitones above C for a name such as `F#` or `B♭`. Cb is −1 and B# is 12. */
export function semitonesOfName(name: string): number | undefined {
  const match = /^([A-Ga-g])([#♯]*|[b♭]*)$/.exec(name.trim());
  if (!match) return undefined;
  return LETTERS[match[1].toUpperCase()] + match[2].length * (/^[#♯]/.test(match[2]) ? 1 : -1);
}

/** The octave value of a name such as `F#4`. */
export function octaveOfName(name: string): number | undefined {
  const match = /^(\D+?)(-?\d)$/.exec(name.trim());
  const semitones = match ? semitonesOfName(match[1]) : undefined;
  return match && semitones !== undefined ? octaveOfKey(12 * (Number(match[2]) + 1) + semitones) : undefined;
}

/** The nearest note's name, with the cents by which the pitch differs if it does: `A4`, `E4 −14¢`. */
export function nameOfOctave(octave: number): string {
  const key = Math.round(keyOfOctave(octave));
  const cents = Math.round((keyOfOctave(octave) - key) * 100);
  const name = `${PITCH_CLASS_NAMES[modulo(key, 12)]}${Math.floor(key / 12) - 1}`;
  return cents === 0 ? name : `${name} ${cents > 0 ? '+' : '−'}${Math.abs(cents)}¢`;
}
