import { defineNode, type Score, valueAt } from '../../core/api/index.ts';
import { reading } from '../../core/theory/mistake.ts';
import { notesOf } from './cadence.ts';
import { parseRhythm } from './parse.ts';

/** Seconds. Notes that start closer together than this are one chord. */
const TOGETHER = 1e-6;

/** Where each chord starts among notes in time order, and then their count. */
function chordStarts(notes: Score): number[] {
  const times = notes.column('time');
  const starts = [0];
  for (let i = 1; i < notes.count; i++) if (valueAt(times, i) - valueAt(times, i - 1) > TOGETHER) starts.push(i);
  starts.push(notes.count);
  return starts;
}

export default defineNode({
  type: 'Rhythm',
  kind: 'processor',
  category: 'Time',
  description: 'Deals a rhythm to the pitches of its inputs, note by note or chord by chord.',
  help: `4 is a quarter note, 8. a dotted eighth, 6 a triplet quarter, 5/16 five sixteenths, 4~16 a tie and r4 a rest. (8 16 16)*3 repeats. 2[8 8 8 8 8] fits five notes into a half note; such tuplets nest.

a << 64 plays a sixty-fourth early and a >> 64 late. a | b has the onsets of either, a & b those of both, and a ^ b those of just one. !a swaps notes and rests.

With no children it taps the rhythm once on middle C.`,
  properties: {
    rhythm: {
      type: 'text',
      default: '4. 8 8 8 4',
      editor: 'code',
      description: 'Durations and rests: 4 8 8 r4 4[8 8 8].',
      syntax: [
        { pattern: '%.*', token: 'comment' },
        { pattern: String.raw`\*\s*\d+`, token: 'number' },
        { pattern: String.raw`r\d[\d/.]*`, token: 'setting' },
        { pattern: String.raw`\d[\d/.]*`, token: 'note' },
        { pattern: '[|&^!<>~]', token: 'operator' },
      ],
    },
    tempo: { type: 'number', default: 120, min: 1, step: 1, unit: 'bpm', description: 'Quarter notes a minute.' },
    end: {
      type: 'choice',
      default: 'pitches',
      options: ['pitches', 'rhythm'],
      description: 'Which of the two is played once. The other comes round as often as needed.',
    },
  },
  example: `<Rhythm>
  rhythm = (6*6 | 4*4) 8. 16 4[8 8 8] 4 r4
  tempo = 96
  <Phrase>
    text = I3 (A c d e g e d)*4 [EAe]
  </Phrase>
</Rhythm>`,
  summary: ({ rhythm }) => (rhythm.length > 40 ? `${rhythm.slice(0, 39)}…` : rhythm).replace(/\s+/g, ' '),
  process(given, context) {
    const { rhythm, tempo, end } = context.properties;
    const cadence = reading(context, 'rhythm', () => parseRhythm(rhythm));
    const onsets = notesOf(cadence);
    const whole = 240 / tempo;
    const taps = given.count === 0 && context.childrenLength() === 0;
    const source = taps ? context.score(1) : given;
    if (onsets.length === 0) context.warn('the rhythm has only rests, so nothing sounds.', { property: 'rhythm' });
    if (onsets.length === 0 || source.count === 0) return { notes: context.score(), length: cadence.length * whole };

    source.sortByTime();
    const starts = chordStarts(source);
    const chords = starts.length - 1;
    const dealt = end === 'rhythm' || taps ? onsets.length : chords;
    const count = Math.floor(dealt / chords) * source.count + starts[dealt % chords];
    context.expect({ events: count });
    const notes = source.take(Uint32Array.from({ length: count }, (_, i) => i % source.count));
    const times = notes.write('time');
    const durations = notes.write('duration');
    const roundOf = (turn: number): number => Math.floor(turn / onsets.length) * cadence.length;
    for (let turn = 0, i = 0; turn < dealt; turn++) {
      const { time, length } = onsets[turn % onsets.length];
      for (let left = starts[(turn % chords) + 1] - starts[turn % chords]; left > 0; left--, i++) {
        times[i] = (roundOf(turn) + time) * whole;
        durations[i] = length * whole;
      }
    }
    // It ends with the round, or else where its next note was written, so that closing rests count and shifts do not.
    const next = onsets[dealt % onsets.length];
    return { notes, length: (roundOf(dealt) + (dealt % onsets.length === 0 ? 0 : next.time - next.lag)) * whole };
  },
});
