/** Makes a plan's score in time order. After a small edit of a large piece, it makes only the events that changed. */
import { checkEvents } from '../graph/limits.ts';
import { giveBack } from '../score/buffers.ts';
import { merged, type Sorted } from '../score/merge.ts';
import { ScoreTable } from '../score/table.ts';
import { checkOverflow } from './overflow.ts';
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
    const patched = whole ? undefined : this.patched(leaves, plan, trace);
    this.forget();
    if (!patched) {
      whole ??= scoreOf(leaves);
      checkOverflow(whole, plan, trace);
    }
    const { score, order } = patched ?? sorted(whole as ScoreTable);
    if (!order || leaves.length > MOST_LEAVES) return { score, problems };
    this.last = { score, order, leaves, lent: score.copy() };
    return { score: this.last.lent, problems };
  }

  private forget(): void {
    const { last } = this;
    this.last = undefined;
    if (!last) return;
    giveBack(last.order);
    if (last.lent.count === 0)
      for (const column of last.score.columns) if (typeof column !== 'number') giveBack(column);
  }

  /** The last score with the one run of leaves that differs made anew; undefined if too much differs. */
  private patched(leaves: readonly Leaf[], plan: Plan, trace: boolean): Sorted | undefined {
    const { last } = this;
    if (!last) return undefined;
    const most = Math.min(leaves.length, last.leaves.length);
    let [head, tail] = [0, 0];
    while (head < most && sameLeaf(leaves[head], last.leaves[head])) head++;
    while (head + tail < most && sameLeaf(leaves[leaves.length - 1 - tail], last.leaves[last.leaves.length - 1 - tail]))
      tail++;
    const changed = leaves.slice(head, leaves.length - tail);
    const count = eventsIn(leaves);
    checkEvents(count);
    if (eventsIn(changed) > count * MOST_FRESH) return undefined;
    const fresh = scoreOf(changed);
    checkOverflow(fresh, plan, trace);
    const order = sorted(fresh).order ?? new Uint32Array(fresh.count).map((_, i) => i);
    const from = eventsIn(leaves.slice(0, head));
    const result = merged(
      last,
      { score: fresh, order },
      from,
      from + eventsIn(last.leaves.slice(head, last.leaves.length - tail)),
    );
    fresh.recycle();
    return { score: ScoreTable.from({ count, columns: result.columns }), order: result.order };
  }
}
