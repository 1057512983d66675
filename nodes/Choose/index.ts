import { type ArrangerContext, defineNode, type Random } from '../../core/api/index.ts';
import { modulo } from '../../core/theory/pitch.ts';
import { rounded } from '../../core/theory/words.ts';

const properties = {
  order: {
    type: 'choice',
    default: 'weighted',
    options: ['weighted', 'turn', 'shuffled'],
    description: 'At random by weight, one after another, or each once in a random order before any comes again.',
  },
  weights: {
    type: 'numbers',
    default: [],
    when: { order: ['weighted'] },
    description: 'How likely each child is, in order. A child with no number has weight 1.',
  },
} as const;

type ChooseContext = ArrangerContext<typeof properties>;

function byWeight(context: ChooseContext): number {
  const given = context.properties.weights;
  const place = { property: 'weights' };
  if (given.length > context.childCount)
    context.warn(`there are ${given.length} weights for ${context.childCount} children. The rest are not used.`, place);
  const weights = Array.from({ length: context.childCount }, (_, child) => given[child] ?? 1);
  if (weights.some((weight) => weight < 0)) context.fail('a weight is below zero. Use 0 for never.', place);
  const total = weights.reduce((sum, weight) => sum + weight);
  if (total === 0) context.fail('every weight is 0, so no child can be chosen. Raise one.', place);
  let left = context.random.next() * total;
  for (const [child, weight] of weights.entries()) {
    left -= weight;
    if (left < 0) return child;
  }
  return weights.findLastIndex((weight) => weight > 0);
}

function shuffle(count: number, random: Random): number[] {
  const order = Array.from({ length: count }, (_, child) => child);
  for (let i = count - 1; i > 0; i--) {
    const other = random.integer(i + 1);
    [order[i], order[other]] = [order[other], order[i]];
  }
  return order;
}

function shuffled(pass: number, context: ChooseContext): number {
  const { childCount } = context;
  const round = Math.floor(pass / childCount);
  const order = shuffle(childCount, context.randomFor(round));
  // No child plays twice running. With three or more, the swap leaves the end of this round as the next one sees it.
  if (childCount > 2 && round > 0 && order[0] === shuffle(childCount, context.randomFor(round - 1)).at(-1))
    [order[0], order[1]] = [order[1], order[0]];
  return order[modulo(pass, childCount)];
}

export default defineNode({
  type: 'Choose',
  kind: 'arranger',
  category: 'Structure',
  description: 'Plays one of its inputs: by weight, in turn or shuffled.',
  help: 'Put it beneath a Repeat. In turn and shuffled, it moves on with each pass of the nearest Repeat. By weight it is a random node, and chooses anew in each pass if that Repeat has vary switched on. It is as long as the child that it chose.',
  random: true,
  reads: ['pass'],
  ordered: true,
  properties,
  example: `<Repeat>
  count = 9
  <Choose>
    order = shuffled
    <Phrase>
      text = L/8; A c e a
    </Phrase>
    <Phrase>
      text = L/8; g e d2
    </Phrase>
    <Phrase>
      text = L/8; c/ d/ e A4
    </Phrase>
  </Choose>
</Repeat>`,
  summary({ order, weights }) {
    if (order !== 'weighted') return order === 'turn' ? 'in turn' : 'shuffled';
    return weights.length > 0 ? `by weight, ${weights.map(rounded).join(' : ')}` : 'at random';
  },
  *arrange(context) {
    const { childCount, properties } = context;
    if (childCount === 0) return 0;
    const pass = Math.floor(context.variable('pass') ?? 0);
    const choices = {
      weighted: () => byWeight(context),
      turn: () => modulo(pass, childCount),
      shuffled: () => shuffled(pass, context),
    };
    const voice = yield { time: 0, child: choices[properties.order]() };
    return yield { lengthOf: voice };
  },
});
