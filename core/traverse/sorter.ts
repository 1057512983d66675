/** Makes a plan's score in time order. After a small edit of a large piece, it makes only the events that changed. */
import { checkEvents } from '../graph/limits.ts';
import { giveBack } from '../score/buffers.ts';
import { merged, overwritten, type Sorted } from '../score/merge.ts';
import { ScoreTable } from '../score/table.ts';
import { checked } from './overflow.ts';
import { emit, type Leaf, type Outcome, type Plan, placingIn } from './plan.ts';

/** A plan with more leaves than this is not remembered. */
const MOST_LEAVES = 20_000;
/** Merging pays while no more than this share of the events is new. */
const MOST_FRESH = 1 / 4;

type Numbers = readonly number[] | undefined;

const sameNumbers = (a: Numbers, b: Numbers): boolean =>
  a === b || (a?.length === b?.length && Boolean(a?.every((value, i) => value === b?.[i])));

const sameLeaf = (a: Leaf, b: Leaf): boolean =>
  a.score === b.score &&
  a.origin === b.origin &&
  sameNumbers(a.shift, b.shift) &&
  (a.matrix === b.matrix || Boolean(a.matrix && b.matrix?.every((row, i) => sameNumbers(row, a.matrix?.[i]))));

const eventsIn = (leaves: readonly Leaf[]): number => leaves.reduce((sum, { score }) => sum + score.count, 0);

function sorted(score: ScoreTable): { score: ScoreTable; order?: Uint32Array } {
  let order: Uint32Array | undefined;
  score.recyclable = true;
  score.sortByTime((kept) => {
    order = kept;
  });
  score.recyclable = false;
  return { score, order };
}

function scoreOf(leaves: readonly Leaf[], room = eventsIn(leaves)): ScoreTable {
  checkEvents(room);
  const score = new ScoreTable(0, room);
  leaves.forEach(placingIn(score));
  return score;
}

export class Sorter {
  /** `lent` is the caller's view of the score. Once the caller has recycled it, the memory is free to use again. */
  private last?: Sorted & { leaves: Leaf[]; lent: ScoreTable };

  realise(plan: Plan, trace: boolean): Outcome {
    const leaves: Leaf[] = [];
    let whole: ScoreTable | undefined;
    const problems = emit(plan, undefined, trace, (leaf) => {
      if (whole) placingIn(whole)(leaf);
      else if (leaves.push(leaf) > MOST_LEAVES) whole = scoreOf(leaves, plan.count);
    });
    const { score, order } = whole ? sorted(checked(whole, plan, trace)) : this.revised(leaves, plan, trace);
    this.forget(order);
    if (!order || whole) return { score, problems };
    this.last = { score, order, leaves, lent: score.copy() };
    return { score: this.last.lent, problems };
  }

  private forget(stillUsed: Uint32Array | undefined): void {
    const { last } = this;
    this.last = undefined;
    if (!last) return;
    if (last.order !== stillUsed) giveBack(last.order);
    if (last.lent.count === 0)
      for (const column of last.score.columns) if (typeof column !== 'number') giveBack(column);
  }

  /** Makes only the one run of leaves that differs from the last, where that pays. */
  private revised(leaves: readonly Leaf[], plan: Plan, trace: boolean): { score: ScoreTable; order?: Uint32Array } {
    const { last } = this;
    const make = (some: readonly Leaf[]): ScoreTable => checked(scoreOf(some), plan, trace);
    if (!last) return sorted(make(leaves));
    const most = Math.min(leaves.length, last.leaves.length);
    let [head, tail] = [0, 0];
    while (head < most && sameLeaf(leaves[head], last.leaves[head])) head++;
    while (head + tail < most && sameLeaf(leaves[leaves.length - 1 - tail], last.leaves[last.leaves.length - 1 - tail]))
      tail++;
    const count = eventsIn(leaves);
    checkEvents(count);
    const changed = leaves.slice(head, leaves.length - tail);
    const isSmall = eventsIn(changed) <= count * MOST_FRESH;
    const fresh = make(isSmall ? changed : leaves);
    const from = isSmall ? eventsIn(leaves.slice(0, head)) : 0;
    const columns = count === last.score.count ? overwritten(last, fresh, from) : undefined;
    if (!columns && !isSmall) return sorted(fresh);
    const result = columns
      ? { columns, order: last.order }
      : merged(
          last,
          { score: fresh, order: sorted(fresh).order ?? new Uint32Array(fresh.count).map((_, i) => i) },
          from,
          from + fresh.count + last.score.count - count,
        );
    fresh.recycle();
    return { score: ScoreTable.from({ count, columns: result.columns }), order: result.order };
  }
}
