import { affine, defineNode, entryOf, type Score } from '../../core/api/index.ts';
import { brief, MUSICAL_DIMENSIONS, matrixText } from '../../core/theory/dimensions.ts';
import { afterChildren, streamsOf } from '../../core/theory/generators.ts';

function accumulateTimes(notes: Score): void {
  const times = notes.write('time');
  for (let i = 1; i < times.length; i++) times[i] += times[i - 1];
}

export default defineNode({
  type: 'RandomizeUniform',
  kind: 'processor',
  category: 'Generate',
  description: 'Adds a random amount, from 0 up to a limit, to each dimension of each note.',
  help: `The limits are the last column of the matrix, the one that moves a note; the rest of it has no effect.

With a count of notes to generate, it makes that many from middle C at time 0 instead, and leaves its children as they are. Random offers other distributions, and draws on both sides of a value.`,
  absolute: true,
  random: true,
  generates: ({ notesToGenerateCount }) => notesToGenerateCount > 0,
  noteByNote: ({ notesToGenerateCount }) => notesToGenerateCount === 0,
  properties: {
    notesToGenerateCount: {
      type: 'number',
      default: 0,
      min: 0,
      integer: true,
      label: 'Notes to make',
      description: 'With 0, it changes the notes of its inputs.',
    },
    incrementTime: {
      type: 'boolean',
      default: false,
      description: 'The time drawn for a note that it makes is the gap after the one before.',
    },
    transform: {
      type: 'matrix',
      rows: true,
      editor: 'offsets',
      label: 'Limits',
      initial: matrixText(affine({ move: { time: 0.03, decibels: 6 } })),
      description: 'Its last column holds the most that is added to each dimension.',
    },
  },

  summary({ notesToGenerateCount, transform }) {
    const parts = MUSICAL_DIMENSIONS.flatMap((dimension) => {
      const limit = entryOf(transform, dimension, 'unity');
      return limit === 0 ? [] : [`${dimension} up to ${brief(limit)}`];
    });
    return [...(notesToGenerateCount > 0 ? [`${notesToGenerateCount} notes`] : []), ...parts].join(', ') || 'no change';
  },

  process(children, context) {
    const { notesToGenerateCount, incrementTime, transform } = context.properties;
    context.expect({ events: children.count + notesToGenerateCount });
    const notes = notesToGenerateCount > 0 ? context.score(notesToGenerateCount) : children;
    const streams = streamsOf(context);
    for (const dimension of MUSICAL_DIMENSIONS) {
      const limit = entryOf(transform, dimension, 'unity');
      if (limit === 0) continue;
      const values = notes.write(dimension);
      const random = streams[dimension];
      for (let i = 0; i < values.length; i++) values[i] += limit * random.next();
    }
    if (notes === children) return notes;
    if (incrementTime) accumulateTimes(notes);
    return afterChildren(children, notes);
  },

  example: `<Progression>
  progression = D minor pentatonic
  <RandomizeUniform>
    name = Wind chimes
    notesToGenerateCount = 48
    incrementTime = true
${matrixText(affine({ move: { time: 0.5, duration: 1.5, octave: 2, decibels: -14 } }), '    ')}
  </RandomizeUniform>
</Progression>`,
});
