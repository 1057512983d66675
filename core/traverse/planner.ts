/** The depth-first traversal of a finite graph: from each node and its scope to its plan. */
import type { ArrangerContext, Placement, Stage, Step } from '../api/arrangement.ts';
import type { Passage } from '../api/context.ts';
import type { Arranger, Processor } from '../api/node.ts';
import { checkEvents, checkVisits, OUT_OF_STACK } from '../graph/limits.ts';
import type { NodeId } from '../graph/piece.ts';
import { InputError, isError, type Problem, problemOf } from '../graph/problem.ts';
import { type Sparse, sparseKey } from '../score/sparse.ts';
import { ORIGIN, ScoreTable } from '../score/table.ts';
import { Assembly, VOICES_KEPT } from './assembly.ts';
import { checkedMatrix, checkedPassage, checkedScore, checkedTime } from './checks.ts';
import { contextOf, type Setting } from './context.ts';
import { type Linked, unite } from './link.ts';
import { around, lengthUnder, type Outcome, once, type Plan, realise, scorePlan, silentPlan } from './plan.ts';
import { runProcessor } from './process.ts';
import type { FileSource } from './results.ts';
import { innerScope, placedScope, type Scope, scopeKey, valuesIn } from './scope.ts';

/** Thrown from `onProgress` to abandon a render. Nothing of the unfinished work is cached. */
export class Cancelled extends Error {}

/** How many scopes of one node keep their plans, and how many matrices of one absolute processor their scores. */
const MOST_PLANS = 64;
const MOST_OUTCOMES = 16;
/** A node that has failed this often in one render is not tried again in it. */
const MOST_FAILURES = 3;

const offStage = (): never => {
  throw new InputError('takes part in a performance, but does not declare that it is live.');
};
const NO_STAGE: Stage = {
  input: offStage,
  isOver: offStage,
  nextBeat: offStage,
  publish: offStage,
  set: offStage,
  send: offStage,
};

function remember<T>(map: Map<string, T>, key: string, value: T, most: number): T {
  if (map.size >= most) map.delete(map.keys().next().value as string);
  map.set(key, value);
  return value;
}

export function faultOf(error: unknown, node: NodeId): Problem {
  if (error instanceof Cancelled) throw error;
  if (error instanceof RangeError && /call stack/.test(error.message))
    return { severity: 'error', message: OUT_OF_STACK, node };
  const problem = problemOf(error, node);
  return error instanceof InputError ? problem : { ...problem, message: `failed: ${problem.message}` };
}

/** Where the origins of each child begin. */
export function originsOf({ children }: Linked): number[] {
  let next = 1;
  return children.map(({ size }) => {
    next += size;
    return next - size;
  });
}

export function childOf({ children }: Linked, index: number): Linked {
  if (children[index]) return children[index];
  throw new InputError(`places child ${index}, but its ${children.length} children count from 0.`);
}

export class Planner {
  onProgress?: (node: NodeId) => void;
  /** What holds for one render only. */
  private render = { failures: new Map<Linked, Plan[]>(), faulty: new Map<string, Plan>() };

  constructor(private readonly files: FileSource) {}

  begin(onProgress?: (node: NodeId) => void): void {
    this.onProgress = onProgress;
    this.render = { failures: new Map(), faulty: new Map() };
  }

  plan(linked: Linked, scope: Scope): Plan {
    if (linked.seen?.render !== this.render) linked.seen = { scope, render: this.render };
    const key = scopeKey(linked, scope);
    const known = linked.plans.get(key) ?? this.render.faulty.get(linked.key + key);
    if (known) return known;
    const failures = this.render.failures.get(linked) ?? [];
    if (failures.length >= MOST_FAILURES) return failures[0];
    this.onProgress?.(linked.id);
    try {
      const plan = this.make(linked, scope);
      // An error beneath may stand for a try that was not made, so such a plan does not outlive the render.
      if (plan.problems.some(isError)) return remember(this.render.faulty, linked.key + key, plan, 100_000);
      return remember(linked.plans, key, plan, MOST_PLANS);
    } catch (error) {
      const failed = silentPlan(linked.id, [faultOf(error, linked.id)]);
      this.render.failures.set(linked, [...failures, failed]);
      return remember(linked.plans, key, failed, MOST_PLANS);
    }
  }

  /** A reference's notes count as made by the node that reads them. */
  passageOf(linked: Linked, scope: Scope, report: (problem: Problem) => void): Required<Passage> {
    const plan = this.plan(linked, scope);
    const { score, problems } = realise(plan, undefined, scope.trace);
    for (const problem of [...plan.problems, ...problems]) report(problem);
    const notes = ScoreTable.from({ count: score.count, columns: score.data().columns.slice(0, ORIGIN) });
    notes.sortByTime();
    return { notes, length: plan.length() };
  }

  setting(linked: Linked, scope: Scope, report: (problem: Problem) => void, values = valuesIn(linked, scope)): Setting {
    return {
      linked,
      scope,
      values,
      report,
      files: this.files,
      isFixed: true,
      passageOf: (reference) => this.passageOf(reference, scope, report),
    };
  }

  private make(linked: Linked, scope: Scope): Plan {
    if (linked.sounding) {
      const { length, visits } = this.plan(linked.sounding, scope);
      return { ...silentPlan(linked.id), length, visits };
    }
    if (linked.broken) return silentPlan(linked.id);
    const { type } = linked.own;
    const problems: Problem[] = [];
    const setting = this.setting(linked, scope, (problem) => problems.push(problem));
    switch (type?.kind) {
      case undefined:
        return this.together(linked, innerScope(linked, setting.values, scope));
      case 'source': {
        const { notes, length } = checkedPassage(type.generate(contextOf(setting)));
        return scorePlan(linked.id, notes, length ?? notes.end(), problems);
      }
      case 'transform': {
        const matrix = checkedMatrix(type.matrix(contextOf(setting)));
        const children = this.together(linked, innerScope(linked, setting.values, scope));
        const all = unite([problems, children.problems]);
        if (!matrix) return { ...children, problems: all };
        const parts = [{ plan: children, matrix, times: [0], origin: 0 }];
        return { ...children, parts, problems: all, length: once(() => lengthUnder(children, matrix, scope.trace)) };
      }
      case 'processor':
        return this.processed(type, setting);
      case 'arranger':
        return this.arranged(type, setting);
    }
  }

  /** All children at once. Its length is the longest of theirs. */
  together(linked: Linked, scope: Scope): Plan {
    if (linked.children.length === 1) return around(linked.id, this.plan(linked.children[0], scope));
    const assembly = new Assembly(linked.id, scope.trace);
    let origin = 1;
    for (const child of linked.children) {
      assembly.add(this.plan(child, scope), undefined, 0, origin);
      origin += child.size;
    }
    return assembly.finish();
  }

  private processed(type: Processor, { linked, scope, values }: Setting): Plan {
    const children = this.together(linked, scope);
    const run = (composite: Sparse): Outcome & { length(): number } => {
      const input = realise(children, composite, scope.trace);
      const problems = [...input.problems];
      const setting = this.setting(linked, scope, (problem) => problems.push(problem), values);
      this.onProgress?.(linked.id);
      return {
        ...runProcessor(type, checkedScore(input.score), contextOf(setting, { childrenLength: children.length })),
        problems,
      };
    };
    if (!linked.own.absolute || type.generates?.(values)) {
      const { score, length, problems } = run(undefined);
      return scorePlan(linked.id, score, length(), unite([children.problems, problems]), children.visits);
    }
    const outcomes = new Map<string, ReturnType<typeof run>>();
    const under = (composite: Sparse): ReturnType<typeof run> => {
      const key = sparseKey(composite);
      try {
        return outcomes.get(key) ?? remember(outcomes, key, run(composite), MOST_OUTCOMES);
      } catch (error) {
        return remember(
          outcomes,
          key,
          { score: new ScoreTable(), length: () => 0, problems: [faultOf(error, linked.id)] },
          MOST_OUTCOMES,
        );
      }
    };
    return {
      ...children,
      parts: undefined,
      score: undefined,
      absolute: true,
      under,
      length: once(() => under(undefined).length()),
    };
  }

  private arranged(type: Arranger, { linked, scope, values }: Setting): Plan {
    const assembly = new Assembly(linked.id, scope.trace, Math.max(VOICES_KEPT, linked.children.length));
    /** How many placements it has said that it will make. */
    let promised = 0;
    const context: ArrangerContext = contextOf(
      this.setting(linked, scope, (problem) => assembly.report(problem), values),
      {
        childCount: linked.children.length,
        childLength: (child: number) => this.plan(childOf(linked, child), scope).length(),
        notesOf: (voice: number) => realise(assembly.runOf(voice).plan, undefined, scope.trace).score,
        stage: NO_STAGE,
        expect(work: Parameters<ArrangerContext['expect']>[0]) {
          checkEvents(work.events ?? 0);
          checkVisits(work.placements ?? 0);
          promised = work.placements ?? 0;
        },
      },
    );
    const origins = originsOf(linked);
    const varies = linked.children.some((child) => child.random || child.names.length > 0);
    let all: { key: string; plan: Plan } | undefined;

    const planOf = (step: Placement): Plan => {
      if (step.notes) return scorePlan(linked.id, checkedScore(step.notes).copy(), step.notes.end());
      const inner = varies ? placedScope(scope, step) : scope;
      if (step.child !== undefined) return this.plan(childOf(linked, step.child), inner);
      const key = varies ? scopeKey(linked, inner) : '';
      if (all?.key !== key) {
        all = { key, plan: this.together(linked, inner) };
        // The arranger itself is visited once, not once for each pass.
        all.plan.visits = Math.max(1, all.plan.visits - 1);
        // Passes that are all alike need not be made to be counted.
        if (!varies) checkEvents(promised * all.plan.count);
        if (!varies) checkVisits(promised * all.plan.visits);
      }
      return all.plan;
    };
    const answer = (step: Step): number => {
      if ('lengthOf' in step) return assembly.runOf(step.lengthOf).plan.length();
      if ('firstEndOf' in step)
        return step.firstEndOf.reduce((first, voice) => Math.min(first, assembly.endOf(voice)), Infinity);
      if ('listenUntil' in step) return offStage();
      checkedTime('a time', step.time);
      if ('stop' in step) {
        assembly.stop(step.stop, step.time);
        return step.time;
      }
      const origin = step.child === undefined || step.notes ? 0 : origins[step.child];
      return assembly.add(planOf(step), step.matrix && checkedMatrix(step.matrix), step.time, origin);
    };

    const steps = type.arrange(context);
    for (let result = steps.next(), taken = 1; ; result = steps.next(answer(result.value)), taken++) {
      if (result.done)
        return assembly.finish(result.value === undefined ? undefined : checkedTime('a length', result.value));
      if (typeof result.value !== 'object' || result.value === null)
        throw new InputError('yielded something that is not a step.');
      if (taken % 4096 === 0) {
        this.onProgress?.(linked.id);
        // A placement, a question and a stop for each visit are all that an arranger can need.
        checkVisits(taken / 3);
      }
    }
  }
}
