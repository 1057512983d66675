import { type Context, type Dimension, defineNode, type Score } from '../../core/api/index.ts';
import { extentOf, mapDimension } from '../../core/theory/dimensions.ts';
import { STORED_NOTES, storedNotes } from '../../core/theory/generators.ts';
import { describeExponent, lyapunov } from './lyapunov.ts';
import { search } from './search.ts';
import { cleanCode, familyOf, hasEscaped, SETTLING, type System, startOf, systemOf } from './system.ts';

/** The Hénon map: X′ = 1 − 1.4 X² + 0.3 Y, Y′ = X. */
const HENON = 'EWM?MPMMWMMMM';
/** Seconds from one step to the next. */
const PULSE = 1 / 8;
/** A search checks no more steps than this, so that it can always be cancelled at once. */
const MOST_SEARCH_STEPS = 20_000;

/** Where X, Y, Z and W go, for each score type. */
const MAPPINGS: readonly (readonly Dimension[])[] = [
  ['time', 'octave', 'instrument', 'decibels'],
  ['instrument', 'octave', 'decibels', 'duration'],
];

const properties = {
  code: {
    type: 'text',
    default: HENON,
    description: 'A letter for the kind of system, then one for each coefficient. Search finds new ones.',
  },
  iterationCount: {
    type: 'number',
    default: 1128,
    min: 0,
    step: 8,
    integer: true,
    description: 'The steps to take. Each after the first 1,000 is a note.',
  },
  scoreType: {
    type: 'number',
    default: 1,
    min: 0,
    max: 1,
    integer: true,
    description: '1 plays the orbit step by step. 0 lays the attractor out, with X as time.',
  },
  fit: {
    type: 'boolean',
    default: false,
    initial: 'true',
    label: 'Fit to hearing',
    description: 'Scales the orbit to three octaves from time 0. Otherwise put a Rescale above it.',
  },
  ...STORED_NOTES,
} as const;

function orbitOf(system: System, context: Context<typeof properties>): Score {
  const { iterationCount, scoreType, fit } = context.properties;
  const notes = context.score(Math.max(0, iterationCount - SETTLING - 1));
  const mapping = MAPPINGS[scoreType];
  for (const dimension of mapping) notes.fill(dimension, 0);
  notes.fill('duration', 0.25);
  // A map of one variable has no Y, and fitted it takes its pitch from the X before.
  const delayed = fit && system.outputs === 1;
  const columns = mapping.slice(0, delayed ? 2 : system.outputs).map((dimension) => notes.write(dimension));
  const times = scoreType === 1 ? notes.write('time') : undefined;
  const pans = notes.write('x');
  let [state, next] = [startOf(system), startOf(system)];
  for (let step = 1; step < SETTLING + notes.count; step++) {
    system.step(state, next, step);
    if (hasEscaped(next))
      context.fail(`diverges: its orbit flies off to infinity at step ${step}. Press Search to find another code.`, {
        property: 'code',
      });
    const note = step - SETTLING;
    if (note >= 0) {
      for (let i = 0; i < columns.length; i++) columns[i][note] = delayed && i === 1 ? state[0] : next[i];
      if (times) times[note] = (step + 1) * PULSE;
      pans[note] = 2 * context.random.next() - 1;
    }
    [state, next] = [next, state];
  }
  return notes;
}

/** A dimension that does not vary goes to the middle of its range, and an instrument or time to the start. */
function fitToHearing(notes: Score): void {
  const targets: [Dimension, number, number][] = [
    ['instrument', 1, 2.999],
    ['time', 0, (notes.count - 1) * PULSE],
    ['duration', 0.125, 0.5],
    ['octave', 7, 3],
    ['decibels', 62, 14],
  ];
  for (const [dimension, least, span] of targets) {
    const { min, range } = extentOf(notes, dimension);
    if (range > 0) mapDimension(notes, dimension, (value) => least + (value - min) * (span / range));
    else notes.fill(dimension, dimension === 'instrument' || dimension === 'time' ? least : least + span / 2);
  }
}

export default defineNode({
  type: 'StrangeAttractor',
  kind: 'source',
  category: 'Generate',
  description: 'Plays the orbit of a chaotic system, named by one of Sprott’s codes.',
  help: `The first letter picks the system: A to D, E to H, I to L and M to P are polynomial maps of 1, 2, 3 and 4 variables, each of order 2 to 5; Q to T and U to X are flows of 3 and 4; Y is a map with absolute values. Each further letter is a coefficient, from A = −1.2 through M = 0 to Y = 1.2.

Search keeps the first letter and tries random coefficients until the Lyapunov exponent λ is positive, which is to say that neighbouring orbits draw apart. Type a single letter and press it to explore that family.

With score type 1 there are eight notes a second, and X, Y, Z and W are instrument, octave, decibels and duration. With 0 they are time, octave, instrument and decibels. Each note is panned at random.`,
  random: true,
  properties,

  summary({ code, useExistingNotes }) {
    if (useExistingNotes) return 'stored notes';
    const system = systemOf(code);
    if (typeof system === 'string') return 'no code';
    return `${describeExponent(lyapunov(system, 4000).exponent)}, ${system.name}`;
  },

  generate(context) {
    const stored = storedNotes(context);
    if (stored) return stored;
    const { code, iterationCount, fit } = context.properties;
    const system = systemOf(code);
    if (typeof system === 'string') return context.fail(system, { property: 'code' });
    if (system.code.length - 1 > system.coefficients)
      context.warn(`code is too long: a ${system.name} uses only ${system.coefficients} letters after the first.`, {
        property: 'code',
      });
    if (iterationCount <= SETTLING + 1)
      context.warn('makes no note, since the first 1,000 steps only settle the orbit. Raise iterationCount.', {
        property: 'iterationCount',
      });
    context.expect({ events: iterationCount - SETTLING - 1 });
    const notes = orbitOf(system, context);
    if (fit) fitToHearing(notes);
    return notes;
  },

  actions: {
    search: {
      label: 'Search',
      description: 'Finds a chaotic code with the same first letter.',
      *run(context) {
        const letter = /^[A-Y]/.exec(cleanCode(context.properties.code))?.[0] ?? 'I';
        const family = familyOf(letter);
        const steps = Math.min(context.properties.iterationCount, MOST_SEARCH_STEPS);
        const find = family && (yield* search(letter, family, steps, context.random));
        if (!find) return { message: `No chaotic code that starts with ${letter} turned up. Search again.` };
        return {
          properties: { code: find.code, ...(context.properties.useExistingNotes && { useExistingNotes: 'false' }) },
          message: `Found on try ${find.tries}: Lyapunov exponent ${describeExponent(find.exponent)} a step.`,
        };
      },
    },
  },

  example: `<Progression>
  progression = Am9 Fmaj9 Dm9 Em7
  <StrangeAttractor>
    name = The Hénon map
    code = ${HENON}
    iterationCount = 1128
    fit = true
  </StrangeAttractor>
</Progression>`,
});
