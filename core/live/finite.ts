/** A finite subgraph in a performance: rendered whole when its turn comes, and again from then on if it changes. */
import { valueAt } from '../api/score.ts';
import { ScoreTable } from '../score/table.ts';
import { checkedScore } from '../traverse/checks.ts';
import { MOMENT } from '../traverse/cut.ts';
import { lengthUnder, type Plan, realise, scorePlan } from '../traverse/plan.ts';
import { scopeKey } from '../traverse/scope.ts';
import { clockOf, type Frame } from './frame.ts';
import type { Batch } from './performance.ts';
import { TURN } from './queue.ts';
import { type Body, isLive, LEAD, type Voice } from './voice.ts';

export class Finite implements Body {
  readonly isDone = false;
  plan?: Plan;
  private stamp = '';
  private batch?: Batch;

  constructor(private readonly voice: Voice) {}

  get inner(): Frame {
    return this.voice.frame;
  }

  begin(): void {
    const { voice } = this;
    const plan = this.sound(voice.performance.isFollowing ? voice.performance.now : -Infinity);
    voice.ended(plan.length(), voice.cue.time + lengthUnder(plan, voice.cue.matrix, voice.cue.scope.trace));
  }

  private currentStamp(): string {
    const { linked, scope, plays } = this.voice.cue;
    return typeof plays === 'string' ? linked.key + scopeKey(linked, scope) : '';
  }

  /** Makes the notes that start at or after a time. */
  private sound(from: number): Plan {
    const { voice } = this;
    const { performance, frame, cue } = voice;
    const { linked, plays, scope } = cue;
    const { planner } = performance;
    const plan =
      plays === 'node'
        ? planner.plan(linked, scope)
        : plays === 'children'
          ? planner.together(linked, scope)
          : scorePlan(linked.id, plays, plays.end());
    const { score, problems } = realise(plan, frame.composite, scope.trace);
    for (const problem of [...plan.problems, ...problems]) performance.report(problem);
    const placed = new ScoreTable(0, score.count);
    if (!frame.silent) placed.place(score, undefined, frame.shift, scope.trace ? frame.origin : 'untraced');
    const whole = placed.count === 0 ? placed : checkedScore(frame.finish(placed));
    const times = whole.column('time');
    const batch: Batch = {
      voice,
      score: from === -Infinity ? whole : whole.filter((i) => valueAt(times, i) >= from - MOMENT),
      until: Infinity,
    };
    [this.plan, this.stamp, this.batch] = [plan, this.currentStamp(), batch];
    if (batch.score.count > 0) performance.sound(batch);
    const end = Math.max(whole.end(), clockOf(frame, plan.length()));
    performance.schedule(voice, {
      when: () => end + LEAD,
      turn: TURN.retire,
      run: () => {
        if (this.batch !== batch || voice.body !== this) return;
        this.batch = undefined;
        voice.retire();
      },
    });
    return plan;
  }

  refresh(moved: boolean): boolean {
    if (!moved && this.stamp === this.currentStamp()) return true;
    const { performance, cue } = this.voice;
    if (this.batch) performance.supersede(this.batch);
    if (isLive(cue)) return false;
    this.sound(performance.now);
    return true;
  }

  childEnded(): void {}
}
