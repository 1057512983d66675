/** A performance run to its end, or to a horizon, as one score. */
import { checkEvents, LIMITS } from '../graph/limits.ts';
import { InputError, type Problem, problemOf } from '../graph/problem.ts';
import { ScoreTable } from '../score/table.ts';
import { cutAt, startingBefore } from '../traverse/cut.ts';
import type { Linked, LinkedGraph } from '../traverse/link.ts';
import type { Planner } from '../traverse/planner.ts';
import type { RenderOptions } from '../traverse/results.ts';
import type { Scope } from '../traverse/scope.ts';
import { type Batch, Performance } from './performance.ts';
import { endOf, playedIn } from './take.ts';
import { TempoMap } from './tempo-map.ts';
import type { Voice } from './voice.ts';

/** Batches are kept until nothing can cut them short, and then merged once there are this many. */
const MOST_BATCHES = 50_000;

function pathOf(voice: Voice): number[] {
  const path: number[] = [];
  for (let at: Voice | undefined = voice; at; at = at.parent) path.push(at.order);
  return path.reverse();
}

function inTraversalOrder(batches: readonly Batch[]): Batch[] {
  const compare = (a: number[], b: number[]): number => {
    const fork = a.findIndex((order, i) => order !== b[i]);
    return fork < 0 ? a.length - b.length : a[fork] - (b[fork] ?? -1);
  };
  return batches
    .map((batch) => ({ batch, path: pathOf(batch.voice) }))
    .sort((a, b) => compare(a.path, b.path))
    .map(({ batch }) => batch);
}

export function renderLive(
  graph: LinkedGraph,
  planner: Planner,
  linked: Linked,
  scope: Scope,
  { until, preview, take = [] }: RenderOptions,
): { score: ScoreTable; length: number; problems: Problem[] } {
  const horizon = until ?? endOf(take) ?? (linked.endless ? preview : Infinity);
  if (horizon === undefined) {
    let cause = linked;
    for (let next: Linked | undefined = linked; next; next = next.children.find((child) => child.endless)) cause = next;
    throw new InputError('never ends, so the piece needs a length. Pass --until SECONDS.', { node: cause.id });
  }
  const score = new ScoreTable();
  let batches: Batch[] = [];
  let events = 0;
  const merge = (some: readonly Batch[]): void => {
    for (const batch of inTraversalOrder(some))
      score.place(batch.voice.stopTime < Infinity ? cutAt(batch.score, batch.voice.stopTime) : batch.score);
  };
  const performance = new Performance(graph, planner, linked, scope, {
    hear(batch) {
      batches.push(batch);
      events += batch.score.count;
    },
    superseded(batch) {
      events -= batch.score.count;
      batch.score = startingBefore(batch.score, batch.until);
      events += batch.score.count;
    },
  });
  const tempo = new TempoMap(60 / performance.secondsPerBeat);
  let mergeAt = MOST_BATCHES;
  const runTo = (time: number): void => {
    while (performance.next <= time && performance.next < Infinity) {
      if (performance.next > LIMITS.soundSeconds && horizon === Infinity) {
        throw new InputError(
          `has not ended within the limit of ${LIMITS.soundSeconds / 3600} hours. Pass --until SECONDS.`,
        );
      }
      performance.advance(performance.next);
      checkEvents(events);
      if (batches.length < mergeAt) continue;
      merge(batches.filter((batch) => batch.voice.isRetired));
      batches = batches.filter((batch) => !batch.voice.isRetired);
      mergeAt = batches.length + MOST_BATCHES;
    }
  };
  try {
    performance.preset(take);
    for (const input of playedIn(take)
      .filter(({ time }) => time < horizon)
      .sort((a, b) => a.time - b.time)) {
      const time = tempo.pieceTime(input.time);
      runTo(time);
      tempo.take(input);
      performance.input(input, time);
    }
    runTo(tempo.pieceTime(horizon));
    merge(batches);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return {
      score: new ScoreTable(),
      length: 0,
      problems: [...performance.problems.values(), problemOf(error, linked.id)],
    };
  }
  const result = startingBefore(tempo.apply(score), horizon);
  const end = performance.root.length ?? (linked.endless ? Infinity : 0);
  return {
    score: result,
    length: Math.max(result.end(), Math.min(horizon, tempo.realTime(end))),
    problems: [...performance.problems.values()],
  };
}
