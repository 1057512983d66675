import { AXIS, type Dimension, defineNode, NOTE_ID, type Score } from '../../core/api/index.ts';
import { brief, extentOf, flagsOf, MUSICAL_DIMENSIONS, mapDimension, vectorOf } from '../../core/theory/dimensions.ts';
import { nameOfOctave } from '../../core/theory/pitch.ts';

function describeTarget(dimension: Dimension, min: number | undefined, range: number | undefined): string {
  const show = dimension === 'octave' ? nameOfOctave : brief;
  const label = dimension === 'octave' ? 'pitch' : dimension;
  if (min === undefined) return `${dimension} range ${brief(range ?? 0)}`;
  if (range === undefined) return `${label} from ${show(min)}`;
  return range === 0 ? `${label} ${show(min)}` : `${label} ${show(min)} to ${show(min + range)}`;
}

/** A program change ahead of the first note must not be pushed before the start of the piece. */
function keepControlsFrom(notes: Score, earliest: number): void {
  if (notes.column('id') === NOTE_ID) return;
  const ids = notes.read('id');
  const times = notes.write('time');
  for (let i = 0; i < times.length; i++) if (ids[i] !== NOTE_ID && times[i] < earliest) times[i] = earliest;
}

export default defineNode({
  type: 'Rescale',
  kind: 'processor',
  category: 'Transform',
  description: 'Fits its inputs into a range of time, pitch, loudness or any other dimension.',
  help: `For each dimension, it can move the least value to a target minimum, stretch the spread of the values to a target range, or both. A dimension in which all notes agree goes to its minimum. A negative range turns the dimension upside down.

The range of time runs from the first onset to the last. Durations are a dimension of their own.`,
  absolute: true,
  controls: true,
  properties: {
    rescaleMinima: {
      type: 'flags',
      default: flagsOf('octave'),
      label: 'Move',
      description: 'The dimensions whose least value moves to the minimum.',
    },
    scaleTargetMinima: {
      type: 'vector',
      default: vectorOf({ instrument: 1, duration: 0.25, octave: 7, decibels: 60, x: -0.75 }),
      label: 'Minimum',
      description: 'Where the least value goes.',
    },
    rescaleRanges: {
      type: 'flags',
      default: flagsOf('octave'),
      label: 'Stretch',
      description: 'The dimensions that are stretched to the range.',
    },
    scaleTargetRanges: {
      type: 'vector',
      default: vectorOf({ instrument: 3, time: 30, duration: 1, octave: 2, decibels: 15, x: 1.5 }),
      label: 'Range',
      description: 'How far the greatest value lies above the least.',
    },
  },

  summary({ rescaleMinima, rescaleRanges, scaleTargetMinima, scaleTargetRanges }) {
    const order = new Set<Dimension>(['time', 'octave', 'decibels', ...MUSICAL_DIMENSIONS]);
    const parts = [...order].flatMap((dimension) => {
      const axis = AXIS[dimension];
      const min = rescaleMinima[axis] ? scaleTargetMinima[axis] : undefined;
      const range = rescaleRanges[axis] ? scaleTargetRanges[axis] : undefined;
      return min === undefined && range === undefined ? [] : [describeTarget(dimension, min, range)];
    });
    return parts.slice(0, 3).join(', ') + (parts.length > 3 ? ', …' : '') || 'no change';
  },

  process(notes, { properties }) {
    for (const dimension of MUSICAL_DIMENSIONS) {
      const axis = AXIS[dimension];
      if (!properties.rescaleMinima[axis] && !properties.rescaleRanges[axis]) continue;
      const { min, range } = extentOf(notes, dimension);
      const factor = properties.rescaleRanges[axis] && range > 0 ? properties.scaleTargetRanges[axis] / range : 1;
      const target = properties.rescaleMinima[axis] ? properties.scaleTargetMinima[axis] : min;
      if (factor === 1 && target === min) continue;
      mapDimension(notes, dimension, (value) => (value - min) * factor + target);
      if (dimension === 'time') keepControlsFrom(notes, Math.min(0, target, target + range * factor));
    }
    return notes;
  },

  example: `<Rescale>
  name = Two octaves, three seconds
  rescaleMinima = [false false true false true false false false false false false]
  scaleTargetMinima = [0 0 0 0 7 0 0 0 0 0 0]
  rescaleRanges = [false false true false true false false false false false false]
  scaleTargetRanges = [0 0 3 0 2 0 0 0 0 0 0]
  <Notes>
    [144 1 0 0.6 C4 70 0 0 0 0 1]
    [144 1 1 0.6 E4 70 0 0 0 0 1]
    [144 1 2 0.6 G4 72 0 0 0 0 1]
    [144 1 3 0.6 A4 74 0 0 0 0 1]
    [144 1 4 0.6 G4 72 0 0 0 0 1]
    [144 1 5 1.5 C5 70 0 0 0 0 1]
  </Notes>
</Rescale>`,
});
