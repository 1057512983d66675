/** Matrices that are each finite can overflow together, which shows only in the finished score. */
import { InputError } from '../graph/problem.ts';
import type { ScoreTable } from '../score/table.ts';
import { firstNotFinite } from './checks.ts';
import { type Outcome, type Plan, realise } from './plan.ts';

/** `score` is all or some of the plan's events. The error is at the deepest node whose own result overflows. */
export function checked(score: ScoreTable, plan: Plan, trace: boolean): ScoreTable {
  const fault = firstNotFinite(score);
  if (!fault) return score;
  for (const inner of new Set(plan.parts?.map((part) => part.plan))) realiseChecked(inner, trace);
  throw new InputError(`${fault}, as its matrices multiply past the largest number. Use smaller factors.`, {
    node: plan.node,
  });
}

export function realiseChecked(plan: Plan, trace: boolean): Outcome {
  const outcome = realise(plan, undefined, trace);
  checked(outcome.score, plan, trace);
  return outcome;
}
