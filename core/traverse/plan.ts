/**
 * A plan is a node's result before any matrix from above is known: a score, or other plans with their matrices and
 * times. Plans are cached and shared, so that counting and measuring cost nothing, and each event is written only once.
 */
import type { Vector } from '../api/space.ts';
import { checkVisits } from '../graph/limits.ts';
import type { NodeId } from '../graph/piece.ts';
import type { Problem } from '../graph/problem.ts';
import { compose, type Sparse, timeColumn, timeLine } from '../score/sparse.ts';
import { ScoreTable } from '../score/table.ts';

export interface Part {
  plan: Plan;
  matrix: Sparse;
  /** It plays once at each of these local times. */
  times: number[];
  /** What to add to the origins of its events. */
  origin: number;
}

export interface Outcome {
  score: ScoreTable;
  problems: readonly Problem[];
}

export interface Plan {
  node: NodeId;
  /** Events; only an estimate where `absolute` is set. */
  count: number;
  /** The visits that a traversal with no cache would make. */
  visits: number;
  length(): number;
  problems: readonly Problem[];
  /** An absolute processor is at or beneath it, so its events under C are not C × its events alone. */
  absolute: boolean;
  /** One of these three. */
  score?: ScoreTable;
  parts?: readonly Part[];
  under?(composite: Sparse): Outcome;
}

/** A plan this small is made into one score, so that placing it again is one pass over its columns. */
const SMALL = 4096;

export const once = <T>(make: () => T): (() => T) => {
  let made: { value: T } | undefined;
  return () => {
    made ??= { value: make() };
    return made.value;
  };
};

export function scorePlan(
  node: NodeId,
  score: ScoreTable,
  length: number,
  problems: readonly Problem[] = [],
  visits = 1,
): Plan {
  return { node, count: score.count, visits, length: () => length, problems, absolute: false, score };
}

/** The plan of a node whose only child plays as it is. */
export function around(node: NodeId, child: Plan): Plan {
  const { count, visits, problems, absolute } = child;
  checkVisits(visits + 1);
  const parts = [{ plan: child, matrix: undefined, times: [0], origin: 1 }];
  return {
    node,
    count,
    visits: visits + 1,
    length: once(() => Math.max(0, child.length())),
    problems,
    absolute,
    parts,
  };
}

const NOTHING = new ScoreTable();

export const silentPlan = (node: NodeId, problems: readonly Problem[] = []): Plan =>
  scorePlan(node, NOTHING, 0, problems);

/** A cached score, and where it goes in the whole. */
export interface Leaf {
  score: ScoreTable;
  matrix: Sparse;
  shift: Vector | undefined;
  origin: number | 'untraced';
}

/** Walks a plan down to its scores, in traversal order. */
class Emitter {
  readonly problems = new Set<Problem>();

  constructor(
    private readonly take: (leaf: Leaf) => void,
    private readonly trace: boolean,
  ) {}

  emit(plan: Plan, composite: Sparse, shift: Vector | undefined, origin: number): void {
    if (plan.count === 0 && !plan.absolute) return;
    if (plan.under) {
      const { score, problems } = plan.under(composite);
      for (const problem of problems) this.problems.add(problem);
      this.take({ score, matrix: undefined, shift, origin: this.trace ? origin : 'untraced' });
      return;
    }
    const parts = plan.parts ?? [];
    if (!plan.score && !plan.absolute && plan.count <= SMALL && (parts.length > 1 || parts[0].times.length > 1)) {
      const whole = new ScoreTable(0, plan.count);
      for (const part of parts) realisePart(part, whole, this.trace);
      plan.score = whole;
    }
    if (plan.score)
      this.take({ score: plan.score, matrix: composite, shift, origin: this.trace ? origin : 'untraced' });
    else for (const part of parts) this.emitPart(part, composite, shift, origin);
  }

  emitPart(part: Part, composite: Sparse, shift: Vector | undefined, origin: number): void {
    const matrix = compose(composite, part.matrix);
    let column: Vector | undefined;
    for (const time of part.times) {
      if (time !== 0) column ??= timeColumn(composite);
      const moved = column && time !== 0 ? column.map((step, axis) => step * time + (shift?.[axis] ?? 0)) : shift;
      this.emit(part.plan, matrix, moved, origin + part.origin);
    }
  }
}

export const placingIn =
  (into: ScoreTable) =>
  (leaf: Leaf): void =>
    into.place(leaf.score, leaf.matrix, leaf.shift, leaf.origin);

/** Gives each leaf of a plan under a matrix to `take`. Answers with the problems that only then came to light. */
export function emit(plan: Plan, composite: Sparse, trace: boolean, take: (leaf: Leaf) => void): Problem[] {
  const emitter = new Emitter(take, trace);
  emitter.emit(plan, composite, undefined, 0);
  return [...emitter.problems];
}

/** A new score of a plan's events under a matrix, in traversal order. */
export function realise(plan: Plan, composite: Sparse, trace: boolean): Outcome {
  const score = new ScoreTable(0, plan.count);
  return { score, problems: emit(plan, composite, trace, placingIn(score)) };
}

/** Adds a part's events to a score. The part must not be absolute. */
export function realisePart(part: Part, into: ScoreTable, trace: boolean): void {
  new Emitter(placingIn(into), trace).emitPart(part, undefined, undefined, 0);
}

/** a × length + b where the matrix's time row is just that, else the latest end. */
export function lengthUnder(plan: Plan, matrix: Sparse, trace: boolean): number {
  const line = timeLine(matrix);
  return line ? line.scale * plan.length() + line.offset : realise(plan, matrix, trace).score.end();
}
