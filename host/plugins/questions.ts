/** The host's side of a plugin's context: each question that the guest may ask, with its arguments checked. */
import * as z from 'zod';
import type { ArrangerContext } from '../../core/api/arrangement.ts';
import type { Context, ProcessorContext, Random } from '../../core/api/context.ts';
import { InputError } from '../../core/graph/problem.ts';
import { index, line, place, shaped, unbounded } from './shapes.ts';

export interface Asker {
  context: Context;
  expressions: Map<string, (values: ArrayLike<number>) => number>;
}

type Whole = ArrangerContext & ProcessorContext;

/** A wrong question is the plugin's fault, where any other error is the piece's. */
export class Misuse extends InputError {}

const MOST_EXPRESSIONS = 1000;

const takers = new WeakMap<Random, { last: Float64Array; returned: number[] }>();

/** The guest draws ahead. What it hands back is drawn again first, by it or by an expression, so no number is skipped. */
function takerOf(random: Random) {
  const known = takers.get(random);
  if (known) return known;
  const taker = { last: new Float64Array(0) as Float64Array, returned: [] as number[] };
  const fresh = random.next;
  random.next = () => taker.returned.pop() ?? fresh();
  takers.set(random, taker);
  return taker;
}

function drawn(random: Random, count: number): Float64Array {
  const block = new Float64Array(count);
  for (let i = 0; i < count; i++) block[i] = random.next();
  return block;
}

const question =
  <const Shapes extends z.ZodType[]>(
    shapes: Shapes,
    answer: (context: Whole, values: { [K in keyof Shapes]: z.output<Shapes[K]> }, asker: Asker) => unknown,
    needs: keyof Whole = 'properties',
  ) =>
  (asker: Asker, name: string, values: unknown[]): unknown => {
    if (!(needs in asker.context)) throw new Misuse(`this kind of node has no context.${needs}.`);
    let checked: unknown[];
    try {
      checked = shapes.map((shape, at) => shaped(shape, values[at], `argument ${at + 1} of ${name} is wrong`));
    } catch (error) {
      throw new Misuse((error as Error).message);
    }
    return answer(asker.context as Whole, checked as never, asker);
  };

const text = z.string().max(1000);
const count = index.max(1 << 20);
const finite = z.number();
const anyNumber = z.union([unbounded, z.nan()]);

const QUESTIONS = {
  expect: question([z.object({ events: anyNumber.optional(), placements: anyNumber.optional() })], (context, [work]) =>
    context.expect(work),
  ),
  variable: question([text], (context, [name]) => context.variable(name)),
  reference: question([text], (context, [name]) => context.reference(name)),
  file: question([text], (context, [property]) => {
    const bytes = context.file(property);
    // A Buffer would be written out as JSON.
    return bytes && new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
  }),
  warn: question([line, place.optional()], (context, [message, where]) => context.warn(message, where)),

  draw: question([count], ({ random }, [wanted]) => {
    const taker = takerOf(random);
    taker.last = drawn(random, wanted);
    return new Uint8Array(taker.last.buffer);
  }),
  undraw: question([count], ({ random }, [unused]) => {
    const taker = takerOf(random);
    for (const number of taker.last.subarray(taker.last.length - unused).reverse()) taker.returned.push(number);
    taker.last = new Float64Array(0);
  }),
  drawFor: question([anyNumber, index.max(2 ** 28), count], (context, [key, skipped, wanted]) => {
    const random = context.randomFor(key);
    for (let i = 0; i < skipped; i++) random.next();
    return new Uint8Array(drawn(random, wanted).buffer);
  }),

  compile: question([text, z.array(text).max(100)], (context, [property, variables], { expressions }) => {
    const key = JSON.stringify([property, variables, context.properties[property]]);
    if (expressions.size >= MOST_EXPRESSIONS) expressions.delete(expressions.keys().next().value as string);
    expressions.set(key, context.compile(property, variables));
    return key;
  }),
  evaluate: question([z.string(), z.array(anyNumber.optional())], (_, [key, values], { expressions }) => {
    const expression = expressions.get(key);
    if (!expression) throw new Misuse(`it has compiled more than ${MOST_EXPRESSIONS} expressions.`);
    return expression(values as number[]);
  }),

  childrenLength: question([], (context) => context.childrenLength(), 'childrenLength'),
  childLength: question([index], (context, [child]) => context.childLength(child), 'childLength'),
  notesOf: question([index], (context, [voice]) => context.notesOf(voice), 'notesOf'),

  input: question([], ({ stage }) => stage.input(), 'stage'),
  isOver: question([index, unbounded], ({ stage }, values) => stage.isOver(...values), 'stage'),
  nextBeat: question([finite, finite], ({ stage }, values) => stage.nextBeat(...values), 'stage'),
  publish: question([finite], ({ stage }, [value]) => stage.publish(value), 'stage'),
  set: question([text, text, finite.optional()], ({ stage }, values) => stage.set(...values), 'stage'),
  send: question([text, line, z.array(finite).max(1000).optional()], ({ stage }, all) => stage.send(...all), 'stage'),
};

/** These render other nodes, whose time is not the plugin's. */
export const RENDERING = new Set(['reference', 'childrenLength', 'childLength', 'notesOf']);

export function answerTo(asker: Asker | undefined, name: string, values: unknown[]): unknown {
  if (name === 'decodeText') {
    const [encoding, fatal, bytes] = values;
    return new TextDecoder(String(encoding), { fatal: Boolean(fatal) }).decode(bytes as Uint8Array);
  }
  if (!asker || !Object.hasOwn(QUESTIONS, name)) throw new Misuse('it uses a context after its call has ended.');
  return QUESTIONS[name as keyof typeof QUESTIONS](asker, name, values);
}
