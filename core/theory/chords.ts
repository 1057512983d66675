/** Chords as semitones above their root. */
import { ChordType, Interval } from 'tonal';

const SPELLINGS: Readonly<Record<string, string>> = {
  mmaj7: 'mMaj7',
  'm(maj7)': 'mMaj7',
  ø7: 'm7b5',
  '6/9': '69',
  MAJ7: 'maj7',
};

/** The tones of a kind of chord, such as `m7` or `dim`, rising from 0. No suffix is a major triad. */
export function tonesOfChordKind(suffix: string): number[] | undefined {
  const plain = suffix.replaceAll('♭', 'b').replaceAll('♯', '#');
  const kind = ChordType.get(Object.hasOwn(SPELLINGS, plain) ? SPELLINGS[plain] : plain || 'M');
  // tonal also finds kinds by their set number, which would read a slip such as C2192 as a chord.
  if (kind.empty !== false || /^\d{4,}$/.test(plain)) return undefined;
  return kind.intervals.map((interval) => Interval.semitones(interval));
}

/** The tone `index` steps up a chord, which goes on in the octaves above and below. */
export function chordTone(tones: readonly number[], index: number): number {
  const octaves = Math.floor(index / tones.length);
  return tones[index - octaves * tones.length] + 12 * octaves;
}
