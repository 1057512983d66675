import { defineNode } from '../../core/api/index.ts';
import { nameOfOctave } from '../../core/theory/pitch.ts';
import { counted } from '../../core/theory/words.ts';

const MOTIF = `[144 1 0 0.5 8 72 0 0 0 0 1]
[144 1 0.5 0.5 98/12 70 0 0 0 0 1]
[144 1 1 0.5 100/12 72 0 0 0 0 1]
[144 1 1.5 0.5 103/12 74 0 0 0 0 1]`;

export default defineNode({
  type: 'Notes',
  kind: 'source',
  category: 'Notes',
  description: 'Notes written out one by one, or drawn in the piano roll.',
  help: 'Each row is id, instrument, time, duration, octave, decibels, phase, x, y, z and 1. A pitch may be a name such as `F#4`.',
  properties: {
    notes: { type: 'notes', rows: true, initial: MOTIF, description: 'A row for each note.' },
    length: {
      type: 'number',
      unit: 's',
      min: 0,
      step: 0.25,
      description: 'When whatever follows starts. Unset, it is the end of the last note.',
    },
  },
  example: `<Notes>\n${MOTIF.replace(/^/gm, '  ')}\n</Notes>`,
  summary({ notes }) {
    const { min, max } = notes.range('octave');
    const pitches = min === max ? nameOfOctave(min) : `${nameOfOctave(min)} to ${nameOfOctave(max)}`;
    return notes.count === 0 ? 'empty' : `${counted(notes.count, 'note')}, ${pitches}`;
  },
  generate: ({ properties: { notes, length } }) => ({ notes, length }),
});
