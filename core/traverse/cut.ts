/** Ending a voice early. */
import { valueAt } from '../api/score.ts';
import { compose, type Sparse, timeLine } from '../score/sparse.ts';
import { ScoreTable } from '../score/table.ts';
import { lengthUnder, once, type Plan, realise, scorePlan } from './plan.ts';

/** Times that differ by less than this are the same moment, reached by different sums. */
export const MOMENT = 1e-9;

/** The events that start before a time. */
export function startingBefore(score: ScoreTable, time: number): ScoreTable {
  const times = score.column('time');
  return score.filter((i) => valueAt(times, i) < time - MOMENT);
}

/** The events that start before a time, none of them lasting beyond it. */
export function cutAt(score: ScoreTable, time: number): ScoreTable {
  const kept = startingBefore(score, time);
  if (kept.end() <= time + MOMENT) return kept;
  const times = kept.column('time');
  const durations = kept.write('duration');
  for (let i = 0; i < kept.count; i++) durations[i] = Math.min(durations[i], time - valueAt(times, i));
  return kept;
}

/** The plan under its matrix, cut at a time that is measured after that matrix. */
export function cutPlan(plan: Plan, matrix: Sparse, time: number, trace: boolean): Plan {
  const length = once(() => Math.max(0, Math.min(time, lengthUnder(plan, matrix, trace))));
  const cut = (composite: Sparse, at: number): ReturnType<typeof realise> => {
    const { score, problems } = realise(plan, compose(composite, matrix), trace);
    return { score: cutAt(score, at), problems };
  };
  if (!plan.absolute) return { ...scorePlan(plan.node, cut(undefined, time).score, 0), length };
  return {
    node: plan.node,
    count: plan.count,
    visits: plan.visits,
    problems: [],
    absolute: true,
    length,
    under(composite) {
      const line = timeLine(composite);
      if (line) return cut(composite, line.scale * time + line.offset);
      const alone = cut(undefined, time);
      const score = new ScoreTable();
      score.place(alone.score, composite);
      return { score, problems: alone.problems };
    },
  };
}
