/** Gathers placements into one plan, in memory that grows with their events and not with their number. */
import { checkEvents, checkVisits } from '../graph/limits.ts';
import type { NodeId } from '../graph/piece.ts';
import { InputError, type Problem } from '../graph/problem.ts';
import type { Sparse } from '../score/sparse.ts';
import { ScoreTable } from '../score/table.ts';
import { cutPlan } from './cut.ts';
import { lengthUnder, once, type Part, type Plan, realisePart, scorePlan } from './plan.ts';

/** An arranger can ask about, or stop, at least this many of its latest voices. */
export const VOICES_KEPT = 1000;
/** Older parts with no more events than this are merged into one score. */
const TINY = 64;
const MOST_PARTS = 1_000_000;

export const forgotten = (voice: number): InputError =>
  new InputError(
    `asks about voice ${voice}, which is not among the last ${VOICES_KEPT.toLocaleString('en-US')} that it placed.`,
  );

/** Placements in a row of one plan under one matrix. `first` is the voice of the first. */
interface Run extends Part {
  first: number;
  stops?: Map<number, number>;
}

export class Assembly {
  private readonly parts: Part[] = [];
  private runs: Run[] = [];
  private merged?: Plan & { score: ScoreTable };
  private mergedEnd = 0;
  private problems?: Map<string, Problem>;
  private voices = 0;
  private count = 0;
  private visits = 1;

  constructor(
    private readonly node: NodeId,
    private readonly trace: boolean,
    private readonly kept = VOICES_KEPT,
  ) {}

  report(problem: Problem): void {
    this.problems ??= new Map();
    if (this.problems.size < 100 || problem.severity === 'error')
      this.problems.set(`${problem.node} ${problem.message}`, problem);
  }

  /** Answers with the number of the voice. */
  add(plan: Plan, matrix: Sparse, time: number, origin: number): number {
    this.count += plan.count;
    this.visits += plan.visits;
    checkEvents(this.count);
    checkVisits(this.visits);
    const last = this.runs.at(-1);
    if (last?.plan === plan && last.matrix === matrix && last.origin === origin) last.times.push(time);
    else {
      for (const problem of plan.problems) this.report(problem);
      this.runs.push({ plan, matrix, times: [time], origin, first: this.voices });
      if (this.runs.length >= 2 * this.kept) for (const run of this.runs.splice(0, this.kept)) this.seal(run, true);
    }
    return this.voices++;
  }

  runOf(voice: number): Run {
    let low = 0;
    for (let high = this.runs.length - 1; low < high; ) {
      const middle = this.runs[high].first <= voice ? high : (low + high + 1) >> 1;
      if (this.runs[middle].first <= voice) low = middle;
      else high = middle - 1;
    }
    const run = this.runs[low];
    if (run?.times[voice - run.first] === undefined) throw forgotten(voice);
    return run;
  }

  endOf(voice: number): number {
    const { plan, matrix, times, first, stops } = this.runOf(voice);
    return Math.min(stops?.get(voice) ?? Infinity, times[voice - first] + lengthUnder(plan, matrix, this.trace));
  }

  stop(voice: number, time: number): void {
    const run = this.runOf(voice);
    run.stops ??= new Map();
    run.stops.set(voice, Math.min(time, run.stops.get(voice) ?? Infinity));
  }

  private seal(run: Run, mayMerge: boolean): void {
    const { plan, matrix, times, origin, first, stops } = run;
    let from = 0;
    for (const [voice, stop] of [...(stops ?? [])].sort(([a], [b]) => a - b)) {
      const index = voice - first;
      if (index > from) this.keep({ plan, matrix, origin, times: times.slice(from, index) }, mayMerge);
      this.keep(
        {
          plan: cutPlan(plan, matrix, stop - times[index], this.trace),
          matrix: undefined,
          origin,
          times: [times[index]],
        },
        mayMerge,
      );
      from = index + 1;
    }
    if (from < times.length)
      this.keep({ plan, matrix, origin, times: from === 0 ? times : times.slice(from) }, mayMerge);
  }

  private endOfPart({ plan, matrix, times }: Part): number {
    return times.reduce((latest, time) => Math.max(latest, time), -Infinity) + lengthUnder(plan, matrix, this.trace);
  }

  private keep(part: Part, mayMerge: boolean): void {
    if (!mayMerge || part.plan.absolute || part.plan.count * part.times.length > TINY) {
      this.merged = undefined;
      if (this.parts.push(part) <= MOST_PARTS) return;
      throw new InputError(
        `is past the limit of ${MOST_PARTS.toLocaleString('en-US')} different passes of an absolute node. Lower its count.`,
      );
    }
    if (!this.merged) {
      const score = new ScoreTable();
      this.merged = { ...scorePlan(this.node, score, 0), score };
      this.parts.push({ plan: this.merged, matrix: undefined, times: [0], origin: 0 });
    }
    realisePart(part, this.merged.score, this.trace);
    this.merged.count = this.merged.score.count;
    this.mergedEnd = Math.max(this.mergedEnd, this.endOfPart(part));
  }

  /** With no length, it is the latest end of the parts. */
  finish(length?: number): Plan {
    for (const run of this.runs) this.seal(run, false);
    this.runs = [];
    const { node, parts, visits } = this;
    return {
      node,
      parts,
      visits,
      count: parts.reduce((sum, { plan, times }) => sum + plan.count * times.length, 0),
      absolute: parts.some(({ plan }) => plan.absolute),
      problems: this.problems ? [...this.problems.values()] : [],
      length: once(
        () => length ?? parts.reduce((latest, part) => Math.max(latest, this.endOfPart(part)), this.mergedEnd),
      ),
    };
  }
}
