/** A node's context as a plugin has it. Scores are made here; whatever needs the piece is asked of the host. */
import type { Place, Random } from '../../../core/api/context.ts';
import { checkEvents } from '../../../core/graph/limits.ts';
import { ScoreTable } from '../../../core/score/table.ts';

export type Ask = (name: string, ...values: unknown[]) => unknown;

/** Thrown by `context.fail`. */
export class Failure extends Error {
  constructor(
    message: string,
    readonly place: Place = {},
  ) {
    super(message);
  }
}

const FIRST_BLOCK = 8;
const LARGEST_BLOCK = 1 << 20;

/** The host's own stream, fetched in growing blocks. `drop` forgets the rest of the block and says how much that was. */
function streamOf(fetch: (count: number, drawn: number) => unknown): { random: Random; drop(): number } {
  let block: Float64Array = new Float64Array(0);
  let at = 0;
  let drawn = 0;
  const next = (): number => {
    if (at === block.length) {
      const count = Math.min(LARGEST_BLOCK, Math.max(FIRST_BLOCK, block.length * 4));
      block = new Float64Array((fetch(count, drawn) as Uint8Array).buffer);
      drawn += count;
      at = 0;
    }
    return block[at++];
  };
  return {
    random: {
      next,
      integer: (below) => Math.floor(next() * below),
      normal: () => Math.sqrt(-2 * Math.log(1 - next())) * Math.cos(2 * Math.PI * next()),
    },
    drop() {
      const unused = block.length - at;
      block = new Float64Array(0);
      at = 0;
      return unused;
    },
  };
}

export function guestContext(ask: Ask) {
  const asking = (...names: string[]) =>
    Object.fromEntries(names.map((name) => [name, (...values: unknown[]) => ask(name, ...values)]));
  const stream = streamOf((count) => ask('draw', count));
  /** Hands back the numbers that were fetched and not used, since the host may draw from the same stream. */
  const settle = (): void => {
    const unused = stream.drop();
    if (unused > 0) ask('undraw', unused);
  };
  const context = {
    properties: undefined as unknown,
    childCount: undefined as number | undefined,
    ...asking('expect', 'variable', 'reference', 'file', 'childrenLength', 'childLength', 'notesOf'),
    stage: asking('input', 'isOver', 'nextBeat', 'publish', 'set', 'send'),
    random: stream.random,
    randomFor: (key: number) => streamOf((count, drawn) => ask('drawFor', key, drawn, count)).random,
    score(count = 0) {
      checkEvents(count);
      if (!Number.isInteger(count) || count < 0) throw new RangeError(`asked for a score of ${count} notes.`);
      return new ScoreTable(count);
    },
    compile(property: string, variables: readonly string[]) {
      const expression = ask('compile', property, variables);
      return (values: ArrayLike<number>) => {
        settle();
        return ask('evaluate', expression, Array.from(values));
      };
    },
    warn: (message: string, place?: Place) => void ask('warn', String(message), place),
    fail(message: string, place?: Place): never {
      throw new Failure(message, place);
    },
  };
  return { context, settle };
}
