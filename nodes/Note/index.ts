import { defineNode } from '../../core/api/index.ts';
import { nameOfOctave } from '../../core/theory/pitch.ts';
import { seconds } from '../../core/theory/words.ts';

export default defineNode({
  type: 'Note',
  kind: 'source',
  category: 'Notes',
  description: 'One note: a point in music space.',
  help: 'Any of its 11 numbers may be an expression. Beneath a Repeat that varies, `pick(C4, E4, G4)` gives a new pitch in each pass.',
  properties: {
    note: {
      type: 'notes',
      rows: true,
      max: 1,
      initial: '[144 1 0 1 8 72 0 0 0 0 1]',
      description: 'Its 11 dimensions.',
    },
  },
  example: '<Note [144 7 0 2 A4 74 0 0 0 0 1]>',
  summary: ({ note }) =>
    note.count === 0 ? 'empty' : `${nameOfOctave(note.read('octave')[0])} for ${seconds(note.read('duration')[0])}`,
  generate: ({ properties }) => properties.note,
});
