import { AXIS, type Dimension, defineNode, type Random, type Score, type Vector } from '../../core/api/index.ts';
import { MUSICAL_DIMENSIONS, vectorOf } from '../../core/theory/dimensions.ts';
import { afterChildren, streamsOf } from '../../core/theory/generators.ts';
import { modulo } from '../../core/theory/pitch.ts';

const DISTRIBUTIONS = ['uniform', 'normal', 'exponential', 'walk'] as const;

type Amounts = Readonly<Record<(typeof DISTRIBUTIONS)[number] | 'walkLimit', Vector>>;

/** No draw takes a value below these, which would lose the note in an export. */
const FLOORS: Partial<Record<Dimension, number>> = { instrument: 1, time: 0, duration: 0.01 };

const isDrawn = (amounts: Amounts, dimension: Dimension): boolean =>
  DISTRIBUTIONS.some((distribution) => amounts[distribution][AXIS[dimension]] !== 0);

/** Folds a value back into ±limit, as between two mirrors. */
const reflect = (value: number, limit: number): number =>
  limit - Math.abs(modulo(value + limit, 4 * limit) - 2 * limit);

function perturb(notes: Score, dimension: Dimension, amounts: Amounts, random: Random): void {
  const [uniform, normal, exponential, walk] = DISTRIBUTIONS.map((name) => amounts[name][AXIS[dimension]]);
  const limit = Math.abs(amounts.walkLimit[AXIS[dimension]]);
  const floor = FLOORS[dimension] ?? -Infinity;
  const values = notes.write(dimension);
  let walked = 0;
  for (let i = 0; i < values.length; i++) {
    let value = values[i] + walked;
    if (uniform) value += uniform * (2 * random.next() - 1);
    if (normal) value += normal * random.normal();
    if (exponential) value -= exponential * Math.log1p(-random.next());
    if (walk) walked += walk * (2 * random.next() - 1);
    if (walk && limit) walked = reflect(walked, limit);
    values[i] = Math.max(value, Math.min(floor, values[i]));
  }
}

/** Reads each time as the gap before the next note. */
function timesFromGaps(notes: Score): void {
  const times = notes.write('time');
  let now = 0;
  times.forEach((gap, i) => {
    times[i] = now;
    now += gap;
  });
}

const NONE = vectorOf({});

export default defineNode({
  type: 'Random',
  kind: 'processor',
  category: 'Generate',
  description: 'Makes notes at random, or nudges those of its inputs, with a distribution for each dimension.',
  help: `With a count, it makes that many notes about the centre. With a count of 0, it adds its draws to the notes of its children. The draws of a dimension add up, so a walk can have noise on top.

A walk starts at 0 and takes one step for each note, in time order. Exponential gaps between notes sound like rain. No draw takes a time below 0, a duration below 0.01 s or an instrument below 1.`,
  random: true,
  generates: ({ count }) => count > 0,
  noteByNote: ({ count, walk }) => count === 0 && walk.every((step) => step === 0),
  properties: {
    count: {
      type: 'number',
      default: 0,
      initial: '32',
      min: 0,
      integer: true,
      label: 'Notes to make',
      description: 'With 0, it changes the notes of its inputs.',
    },
    incrementTime: {
      type: 'boolean',
      default: true,
      description: 'The time drawn for a note that it makes is the gap before the next one.',
    },
    centre: {
      type: 'vector',
      default: vectorOf({ instrument: 1, time: 0.25, duration: 0.25, octave: 8, decibels: 70 }),
      description: 'The note that it makes, before the draws are added.',
    },
    uniform: {
      type: 'vector',
      default: NONE,
      initial: '[0 0 0 0 0 5 0 0 0 0 0]',
      description: 'Adds up to this much, either way, all values being equally likely.',
    },
    normal: { type: 'vector', default: NONE, description: 'Adds a bell-shaped draw with this standard deviation.' },
    exponential: { type: 'vector', default: NONE, description: 'Adds a draw with this mean, mostly a small one.' },
    walk: {
      type: 'vector',
      default: NONE,
      initial: '[0 0 0 0 0.25 0 0 0 0 0 0]',
      description: 'Wanders by up to this much, either way, from each note to the next.',
    },
    walkLimit: {
      type: 'vector',
      default: NONE,
      initial: '[0 0 0 0 1 0 0 0 0 0 0]',
      description: 'The walk turns back at this distance from its start. With 0 it never does.',
    },
  },

  summary(properties) {
    const parts = DISTRIBUTIONS.flatMap((distribution) => {
      const dimensions = MUSICAL_DIMENSIONS.filter((dimension) => properties[distribution][AXIS[dimension]] !== 0);
      return dimensions.length > 0 ? [`${distribution} in ${dimensions.join(', ')}`] : [];
    });
    return [...(properties.count > 0 ? [`${properties.count} notes`] : []), ...parts].join('; ') || 'no change';
  },

  process(children, context) {
    const { properties } = context;
    const making = properties.count > 0;
    context.expect({ events: children.count + properties.count });
    const notes = making ? context.score(properties.count) : children;
    if (!making && properties.walk.some((step) => step !== 0)) notes.sortByTime();
    const streams = streamsOf(context);
    for (const dimension of MUSICAL_DIMENSIONS) {
      if (making) notes.fill(dimension, properties.centre[AXIS[dimension]]);
      if (isDrawn(properties, dimension)) perturb(notes, dimension, properties, streams[dimension]);
    }
    if (!making) return notes;
    if (properties.incrementTime) timesFromGaps(notes);
    return afterChildren(children, notes);
  },

  example: `<Progression>
  progression = A minor pentatonic
  <Random>
    name = Rain on a wandering line
    count = 80
    centre = [0 3 0.08 0.6 8.75 68 0 0 0 0 0]
    uniform = [0 0 0 0 0 0 0 0.8 0 0 0]
    normal = [0 0 0 0 0 4 0 0 0 0 0]
    exponential = [0 0 0.12 0 0 0 0 0 0 0 0]
    walk = [0 0 0 0 0.4 0 0 0 0 0 0]
    walkLimit = [0 0 0 0 1 0 0 0 0 0 0]
  </Random>
</Progression>`,
});
