/**
 * A plan is a node's result before any matrix from above is known: a score, or other plans with their matrices and
 * times. Plans are cached and shared, so that counting and measuring cost nothing, and each event is written only once.
 */
import type { Vector } from '../api/space.ts';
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

const NOTHING = new ScoreTable();

export const silentPlan = (node: NodeId, problems: readonly Problem[] = []): Plan =>
  scorePlan(node, NOTHING, 0, problems);

class Emitter {
  readonly problems = new Set<Problem>();

  constructor(
    readonly score: ScoreTable,
    private readonly trace: boolean,
  ) {}

  emit(plan: Plan, composite: Sparse, shift: Vector | undefined, origin: number): void {
    if (plan.count === 0 && !plan.absolute) return;
    if (plan.under) {
      const { score, problems } = plan.under(composite);
      for (const problem of problems) this.problems.add(problem);
      this.score.place(score, undefined, shift, this.trace ? origin : 'untraced');
      return;
    }
    const parts = plan.parts ?? [];
    if (!plan.score && !plan.absolute && plan.count <= SMALL && (parts.length > 1 || parts[0].times.length > 1)) {
      const whole = new Emitter(new ScoreTable(0, plan.count), this.trace);
      whole.emitParts(parts, undefined, undefined, 0);
      plan.score = whole.score;
    }
    if (plan.score) this.score.place(plan.score, composite, shift, this.trace ? origin : 'untraced');
    else this.emitParts(parts, composite, shift, origin);
  }

  emitParts(parts: readonly Part[], composite: Sparse, shift: Vector | undefined, origin: number): void {
    let column: Vector | undefined;
    for (const part of parts) {
      const matrix = compose(composite, part.matrix);
      for (const time of part.times) {
        if (time !== 0) column ??= timeColumn(composite);
        const moved = column && time !== 0 ? column.map((step, axis) => step * time + (shift?.[axis] ?? 0)) : shift;
        this.emit(part.plan, matrix, moved, origin + part.origin);
      }
    }
  }
}

/** A new score of a plan's events under a matrix, in traversal order, with the problems that only then came to light. */
export function realise(plan: Plan, composite: Sparse, trace: boolean): Outcome {
  const emitter = new Emitter(new ScoreTable(0, plan.count), trace);
  emitter.emit(plan, composite, undefined, 0);
  return { score: emitter.score, problems: [...emitter.problems] };
}

/** Adds a part's events to a score. The part must not be absolute. */
export function realisePart(part: Part, into: ScoreTable, trace: boolean): void {
  new Emitter(into, trace).emitParts([part], undefined, undefined, 0);
}

/** a × length + b where the matrix's time row is just that, else the latest end. */
export function lengthUnder(plan: Plan, matrix: Sparse, trace: boolean): number {
  const line = timeLine(matrix);
  return line ? line.scale * plan.length() + line.offset : realise(plan, matrix, trace).score.end();
}
