import { affine, type Context, DEFAULT_NOTE, defineNode, type Place } from '../../core/api/index.ts';
import { matrixText } from '../../core/theory/dimensions.ts';
import { chooserOf, wander } from './chaos-game.ts';
import { iterate } from './deterministic.ts';

/** Four quarters of 16 seconds, each the whole at half its pitch range: low, high, in the middle and low again. */
const QUARTERS = [3.75, 4.5, 4.25, 4].map((octave, quarter) =>
  affine({ scale: { time: 0.25, duration: 0.25, octave: 0.5 }, move: { time: 4 * quarter, duration: 0.25, octave } }),
);
const quartersText = (indent?: string): string => QUARTERS.map((map) => matrixText(map, indent)).join('\n');

const properties = {
  method: {
    type: 'choice',
    default: 'deterministic',
    options: ['deterministic', 'chaos', 'recurrent'],
    description: 'Applies every map to every note, or one map after another by chance.',
  },
  depth: {
    type: 'number',
    default: 3,
    min: 0,
    max: 100,
    integer: true,
    when: { method: ['deterministic'] },
    description: 'How many times all the maps are applied.',
  },
  count: {
    type: 'number',
    default: 100,
    min: 0,
    integer: true,
    label: 'Notes to make',
    when: { method: ['chaos', 'recurrent'] },
    description: 'The steps of the game.',
  },
  weights: {
    type: 'numbers',
    default: [],
    when: { method: ['chaos'] },
    description: 'The relative chance of each map. With none, they are equal.',
  },
  transitions: {
    type: 'table',
    when: { method: ['recurrent'] },
    description: 'A row for each map, with the relative chance of each map coming after it. With none, they are equal.',
  },
  maps: { type: 'matrices', rows: true, initial: quartersText(), description: 'The affine maps, 11 rows each.' },
} as const;

/** A function that gives the index of the next map to apply. */
function chooser(context: Context<typeof properties>): () => number {
  const { maps, method, weights, transitions } = context.properties;
  const checked = (chances: readonly number[], what: string, place: Place): (() => number) => {
    if (chances.length !== maps.length)
      context.fail(`${what} has ${chances.length} numbers for ${maps.length} maps. Give one for each map.`, place);
    if (chances.some((chance) => chance < 0) || !chances.some((chance) => chance > 0))
      context.fail(`${what} must be 0 or more, and not all 0.`, place);
    return chooserOf(chances, context.random);
  };
  const equally = (): number => context.random.integer(maps.length);
  if (method === 'chaos') return weights.length > 0 ? checked(weights, 'weights', { property: 'weights' }) : equally;
  if (transitions.length === 0) return equally;
  if (transitions.length !== maps.length)
    context.fail(`transitions has ${transitions.length} rows for ${maps.length} maps. Give a row for each map.`, {
      property: 'transitions',
    });
  const after = transitions.map((chances, row) =>
    checked(chances, `row ${row + 1} of transitions`, { property: 'transitions', row }),
  );
  let last = 0;
  return () => {
    last = after[last]();
    return last;
  };
}

export default defineNode({
  type: 'IteratedFunctionSystem',
  kind: 'processor',
  category: 'Generate',
  description: 'Makes a fractal score: a whole that is built of smaller copies of itself.',
  help: `Each map is a matrix like a Transform's that shrinks the score and puts it somewhere. It starts from its children, or from middle C if it has none.

Deterministic: all maps are applied to all notes, depth times over, so 4 maps to depth 3 give 64 copies of the children.

Chaos: one note, the children's first, is moved by one map after another, chosen by weight, and is played wherever it lands. Recurrent is the same, but the chances depend on the map before. For these the maps must shrink every dimension that they move, or the note wanders off.`,
  random: true,
  generates: () => true,
  properties,

  summary({ maps, method, depth, count }) {
    const counted = `${maps.length} ${maps.length === 1 ? 'map' : 'maps'}`;
    if (method === 'deterministic') return `${counted} to depth ${depth}`;
    return `${counted}, ${count} notes by ${method === 'chaos' ? 'chance' : 'recurrent chance'}`;
  },

  process(children, context) {
    const { maps, method, depth, count } = context.properties;
    if (maps.length === 0) {
      context.warn('has no maps, so it changes nothing. Add two or more.', { property: 'maps' });
      return children;
    }
    const seed = children.count > 0 ? children : context.score(1);
    const events = method === 'deterministic' ? seed.count * maps.length ** depth : count;
    context.expect({ events });
    const notes = context.score(events);
    if (method === 'deterministic') iterate(seed, maps, depth, notes);
    else {
      wander(children.count > 0 ? children.event(0) : DEFAULT_NOTE, maps, chooser(context), notes);
      if (events > 0 && !notes.event(events - 1).every((value) => Math.abs(value) < 1e12))
        context.fail('diverges: its maps throw the note off to infinity. Give them scales between −1 and 1.', {
          property: 'maps',
        });
    }
    return notes;
  },

  example: `<Progression>
  progression = G mixolydian
  <IteratedFunctionSystem>
    name = An arch of arches
    depth = 3
${quartersText('    ')}
  </IteratedFunctionSystem>
</Progression>`,
});
