import { AXIS, type Dimension, defineNode, type Vector } from '../../core/api/index.ts';
import {
  brief,
  flagsOf,
  MUSICAL_DIMENSIONS,
  mapDimension,
  roundHalfUp,
  vectorOf,
} from '../../core/theory/dimensions.ts';

/** The dimensions to round, each with its step. */
function gridOf({ quantize, moduli }: { quantize: readonly boolean[]; moduli: Vector }): [Dimension, number][] {
  return MUSICAL_DIMENSIONS.flatMap((dimension): [Dimension, number][] => {
    const axis = AXIS[dimension];
    return quantize[axis] && moduli[axis] !== 0 ? [[dimension, Math.abs(moduli[axis])]] : [];
  });
}

function describeStep([dimension, step]: [Dimension, number]): string {
  if (dimension !== 'octave') return `${dimension} to ${brief(step)}${/time|duration/.test(dimension) ? ' s' : ''}`;
  const tones = brief(1 / step);
  return `pitch to ${{ 1: 'octaves', 6: 'whole tones', 12: 'semitones', 24: 'quarter tones' }[tones] ?? `${tones} an octave`}`;
}

export default defineNode({
  type: 'Quantize',
  kind: 'processor',
  category: 'Transform',
  description: 'Rounds time, pitch or any other dimension to a grid.',
  help: 'Each chosen dimension goes to the nearest multiple of its step, and a value halfway goes up. A step of 1/12 in octave gives semitones. A step of 0 changes nothing.',
  absolute: true,
  controls: true,
  noteByNote: () => true,
  properties: {
    quantize: {
      type: 'flags',
      default: flagsOf('time', 'octave'),
      label: 'Round',
      description: 'The dimensions to round.',
    },
    moduli: {
      type: 'vector',
      default: vectorOf({ instrument: 1, time: 0.125, duration: 0.125, octave: 1 / 12, decibels: 1 }),
      label: 'Step',
      description: 'The spacing of the grid.',
    },
  },

  summary: (properties) => gridOf(properties).map(describeStep).join(', ') || 'no change',

  process(notes, { properties }) {
    for (const [dimension, step] of gridOf(properties))
      mapDimension(notes, dimension, (value) => roundHalfUp(value / step) * step);
    return notes;
  },

  example: `<Quantize>
  name = In time and in tune
  quantize = [false false true false true false false false false false false]
  moduli = [0 0 0.25 0 1/12 0 0 0 0 0 0]
  <Notes>
    [144 1 0.03 0.4 8.02 70 0 0 0 0 1]
    [144 1 0.44 0.2 8.31 70 0 0 0 0 1]
    [144 1 0.81 0.2 8.44 72 0 0 0 0 1]
    [144 1 0.95 0.4 8.56 74 0 0 0 0 1]
    [144 1 1.58 1 9.03 72 0 0 0 0 1]
  </Notes>
</Quantize>`,
});
