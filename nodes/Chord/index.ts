import { defineNode, keyOfOctave, octaveOfKey } from '../../core/api/index.ts';
import { Mistake, quoted, reading } from '../../core/theory/mistake.ts';
import { modulo, semitonesOfName } from '../../core/theory/pitch.ts';
import { chordNamed } from '../../core/theory/progression.ts';
import { keyOfName } from '../../core/theory/root.ts';
import { inverted, VOICINGS } from './voicing.ts';

const atOrAbove = (key: number, semitones: number): number => key + modulo(semitones - key, 12);

/** `bass` is the pitch class after a slash. */
function chordOfName(name: string, lowest: number): { keys: number[]; bass?: number } {
  const chord = chordNamed(name);
  if (!chord)
    throw new Mistake(`${quoted(name)} is no chord. Write it like C, F#m, Bb7, Dm7b5 or G/B, or list its pitches.`, 0);
  return { keys: chord.intervals.map((interval) => atOrAbove(lowest, chord.root) + interval), bass: chord.bass };
}

function chordOfPitches(text: string, lowest: number): { keys: number[]; bass?: number } {
  const keys: number[] = [];
  for (const { 0: word, index } of text.matchAll(/[^\s,[\]]+/g)) {
    const semitones = semitonesOfName(word);
    const number = Number(word);
    // No MIDI key under 16 is audible, and no octave value above it.
    const numbered = number < 16 ? keyOfOctave(number) : number;
    const floor = keys.length > 0 ? Math.round(keys[keys.length - 1]) + 1 : lowest;
    const key = semitones === undefined ? (keyOfName(word) ?? numbered) : atOrAbove(floor, semitones);
    if (!(key >= 0 && key < Infinity))
      throw new Mistake(`${quoted(word)} is no pitch. Write a name, as Eb or Eb4, or a MIDI key, as 63.`, index);
    keys.push(key);
  }
  if (keys.length === 0) throw new Mistake('there is no pitch. List some, as C4 E4 G4.', 0);
  return { keys };
}

export default defineNode({
  type: 'Chord',
  kind: 'source',
  category: 'Notes',
  description: 'One chord, by name or by its pitches, in any inversion and voicing.',
  help: 'The chord is inverted first and then voiced. Open lifts every second note by an octave; drop2 lowers the second note from the top, drop3 the third, and drop24 the second and fourth. A bass note after a slash goes beneath the result.',
  properties: {
    chord: {
      type: 'text',
      default: 'C',
      suggestions: ['C', 'Am', 'G7', 'Fmaj7', 'Dm7', 'Bdim', 'Bm7b5', 'Caug', 'Dsus4', 'C6', 'C9', 'C/E'],
      description: 'Its name.',
    },
    pitches: {
      type: 'text',
      default: '',
      description: 'In place of a name: C3 G3 E4, or C Eb G rising, or MIDI keys.',
    },
    inversion: {
      type: 'number',
      default: 0,
      integer: true,
      min: -24,
      max: 24,
      description: 'How many times the lowest note moves to the top; below zero, the highest to the bottom.',
    },
    voicing: {
      type: 'choice',
      default: 'close',
      options: ['close', 'open', 'drop2', 'drop3', 'drop24'],
      description: 'How the notes are spread over octaves.',
    },
    octave: {
      type: 'number',
      default: 8,
      step: 1,
      unit: 'octave',
      description: 'The root is the first at or above this pitch.',
    },
    duration: { type: 'number', default: 2, min: 0, step: 0.25, unit: 's', description: 'How long it lasts.' },
    decibels: { type: 'number', default: 70, step: 1, unit: 'dB', description: 'The loudness of each note.' },
    instrument: { type: 'number', default: 1, min: 1, step: 1, description: 'The instrument that plays it.' },
  },
  example: `<Sequence>
  <Chord>
    chord = Dm7
    voicing = drop2
  </Chord>
  <Chord>
    chord = G7
    octave = 7
    inversion = 2
    voicing = drop2
  </Chord>
  <Chord>
    pitches = C3 G3 B3 E4 D5
    duration = 3
  </Chord>
</Sequence>`,
  summary: ({ chord, pitches, inversion, voicing }) =>
    [pitches || chord, inversion !== 0 && `inversion ${inversion}`, voicing !== 'close' && voicing]
      .filter(Boolean)
      .join(', '),
  generate(context) {
    const { chord, pitches, inversion, voicing, octave, duration, decibels, instrument } = context.properties;
    const lowest = Math.round(keyOfOctave(octave));
    const { keys, bass } = pitches
      ? reading(context, 'pitches', () => chordOfPitches(pitches, lowest))
      : reading(context, 'chord', () => chordOfName(chord, lowest));
    const voiced = VOICINGS[voicing](inverted(keys, inversion));
    if (bass !== undefined) voiced.unshift(atOrAbove(voiced[0] - 12, bass));
    const notes = context.score();
    for (const key of voiced) notes.add({ octave: octaveOfKey(key), duration, decibels, instrument });
    return notes;
  },
});
