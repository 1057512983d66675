import { defineNode, keyOfOctave, octaveOfKey } from '../../core/api/index.ts';
import { roundHalfUp } from '../../core/theory/dimensions.ts';
import { modulo } from '../../core/theory/pitch.ts';
import { parseProgression, pitchClassesOf } from '../../core/theory/progression.ts';
import { turnsOf } from './timeline.ts';
import { leadVoices } from './voice-leading.ts';

/** For each pitch class, the semitones to the nearest of these tones, down on a tie. */
function movesTo(tones: readonly number[]): number[] {
  const nearestFirst = [0, -1, 1, -2, 2, -3, 3, -4, 4, -5, 5, -6];
  return Array.from({ length: 12 }, (_, from) => nearestFirst.find((by) => tones.includes(modulo(from + by, 12))) ?? 0);
}

export default defineNode({
  type: 'Progression',
  kind: 'processor',
  category: 'Pitch',
  description: 'Moves each note to the nearest tone of a chord, a scale or a progression of them.',
  help: `Write chord names (Dm7 G7 Cmaj7), scale names (D dorian, C harmonic minor), or triples of duration, root in semitones and intervals in base 12 (1 7 047a is G7). A name lasts 1, or as long as a colon says: Cmaj7:2. "C major" is the scale, and "C" the chord.

A pitch is rounded to a semitone and moved to the nearest tone of the chord in force at its onset, down on a tie.

With voice leading, each different pitch of the children is a voice. At each change the voices move as little as they can from the last chord, without crossing and leaving out as few tones as possible. It suits repeated chords and arpeggios.`,
  absolute: true,
  noteByNote: ({ relativeTimes, voiceLeading, progression }) =>
    !voiceLeading && (!relativeTimes || parseProgression(progression).steps.length <= 1),
  properties: {
    progression: {
      type: 'text',
      default: 'C Am F G',
      editor: 'progression',
      description: 'Chord or scale names, or triples of duration, root and base-12 intervals.',
    },
    relativeTimes: {
      type: 'boolean',
      default: true,
      label: 'Fit to the notes',
      description: 'The chords share the span of the notes. Otherwise their durations are seconds, and they cycle.',
    },
    voiceLeading: {
      type: 'boolean',
      default: false,
      label: 'Smooth voice leading',
      description: 'Each voice moves as little as it can from the last chord, and the chords are kept complete.',
    },
  },

  summary({ progression }) {
    const names = parseProgression(progression).steps.map((step) => step.name);
    const shown = names.slice(0, 4).join(names.some((name) => name.includes(' ')) ? ', ' : ' ');
    return names.length > 4 ? `${shown} … (${names.length})` : shown || 'no chords';
  },

  process(notes, context) {
    const { progression, relativeTimes, voiceLeading } = context.properties;
    const { steps, fault } = parseProgression(progression);
    if (fault) context.fail(fault.message, { property: 'progression', offset: fault.offset });
    if (!steps.some((step) => step.duration > 0)) {
      context.warn('has no chord that lasts, so it changes nothing. Write some, like Dm7 G7 Cmaj7.', {
        property: 'progression',
      });
      return notes;
    }
    const chords = steps.map(pitchClassesOf);
    const durations = steps.map((step) => step.duration);
    const turns = turnsOf(notes, durations, relativeTimes);
    const pitches = notes.write('octave');
    for (let i = 0; i < pitches.length; i++) pitches[i] = roundHalfUp(keyOfOctave(pitches[i]));
    if (voiceLeading) leadVoices(pitches, turns, chords);
    const moves = chords.map(movesTo);
    for (let i = 0; i < pitches.length; i++) {
      const move = moves[modulo(turns[i], moves.length)]?.[modulo(pitches[i], 12)] ?? 0;
      pitches[i] = octaveOfKey(pitches[i] + move);
    }
    return notes;
  },

  example: `<Progression>
  progression = Cmaj7 Am7 Dm7 G7 Em7 A7 Dm7 G7 C:2
  voiceLeading = true
  <Repeat>
    count = 10
    interval = 1
    <Notes>
      [144 1 0 1 C3 70 0 0 0 0 1]
      [144 1 0.25 0.75 G3 66 0 0 0 0 1]
      [144 1 0.5 0.5 E4 68 0 0 0 0 1]
      [144 1 0.75 0.25 B4 70 0 0 0 0 1]
    </Notes>
  </Repeat>
</Progression>`,
});
