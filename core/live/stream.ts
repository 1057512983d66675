/** A performance for a player: its notes a little before they sound, in memory that does not grow. */
import type { Input } from '../api/arrangement.ts';
import type { NodeType } from '../api/node.ts';
import { valueAt } from '../api/score.ts';
import type { NodeId, Piece } from '../graph/piece.ts';
import { isError, type Problem } from '../graph/problem.ts';
import { settingsOf } from '../graph/settings.ts';
import { ScoreTable } from '../score/table.ts';
import { cutAt, MOMENT } from '../traverse/cut.ts';
import { LinkCache, type Linked, LinkedGraph } from '../traverse/link.ts';
import { Planner } from '../traverse/planner.ts';
import type { FileSource } from '../traverse/results.ts';
import { rootScope } from '../traverse/scope.ts';
import { type Batch, Performance } from './performance.ts';
import type { TimedInput } from './take.ts';
import { TempoMap } from './tempo-map.ts';
import type { Voice } from './voice.ts';

/** What a player must do next. Times are real seconds from the start of the performance. */
export interface Delivery {
  /** In time order. */
  notes: ScoreTable;
  /** For each note, the number of the voice that it belongs to. */
  voices: number[];
  /** Of the notes of this voice that were delivered earlier, none may start or sound from this time on. */
  cuts: { voice: number; time: number }[];
}

interface Flow {
  batch: Batch;
  number: number;
  /** The first note not yet delivered. */
  next: number;
  start: number;
  end: number;
  stopTime: number;
}

/** How long a node that has published a value stays lit. */
const FLASH = 0.15;

export class LiveStream {
  private readonly performance: Performance;
  private readonly tempo: TempoMap;
  private flows: Flow[] = [];
  private numbered = 0;
  private published: { node: NodeId; time: number }[] = [];
  /** The real time that it has been advanced to. */
  private time = 0;

  /** With `node`, that node is performed on its own. */
  constructor(types: ReadonlyMap<string, NodeType>, files: FileSource, piece: Piece, node?: NodeId) {
    const graph = new LinkedGraph(piece, new LinkCache(types, files));
    const { seed, tempo } = settingsOf(piece);
    this.tempo = new TempoMap(tempo);
    this.performance = new Performance(
      graph,
      new Planner(files),
      node === undefined ? graph.root : graph.link(node),
      rootScope(seed, false),
      {
        hear: (batch) => {
          batch.score.sortByTime();
          const start = valueAt(batch.score.column('time'), 0);
          this.flows.push({
            batch,
            number: this.numbered++,
            next: 0,
            start,
            end: batch.score.end(),
            stopTime: Infinity,
          });
        },
        published: (id, time) => this.published.push({ node: id, time }),
      },
    );
  }

  get problems(): Problem[] {
    return [...this.performance.problems.values()];
  }

  /** Nothing more will sound, whatever is played. */
  get isOver(): boolean {
    const { performance } = this;
    // A voice that has failed starts again when it is mended.
    return (
      !this.problems.some(isError) &&
      performance.next === Infinity &&
      performance.listeners.size === 0 &&
      this.flows.length === 0
    );
  }

  /** The nodes that are sounding or polling. */
  get running(): NodeId[] {
    const now = this.tempo.pieceTime(this.time);
    const ids = new Set(this.published.filter(({ time }) => time <= now).map(({ node }) => node));
    const beneath = new Set<Linked>();
    for (const { batch, start, end, stopTime } of this.flows) {
      if (start > now || Math.min(end, stopTime) <= now) continue;
      for (let at: Voice | undefined = batch.voice; at; at = at.parent) ids.add(at.linked.id);
      beneath.add(batch.voice.cue.linked);
    }
    for (const linked of beneath) {
      ids.add(linked.id);
      for (const child of linked.children) if (!child.sounding) beneath.add(child);
    }
    return [...ids];
  }

  /** Call it before anything else, with the inputs of time 0, and then pass those to `input` like any other. */
  prepare(inputs: readonly TimedInput[]): void {
    const { performance } = this;
    performance.preset(inputs);
    // What a cue will start is worked out now, so that the first cue is answered as quickly as the second.
    const { linked, scope } = performance.root.cue;
    const seen = new Set([linked]);
    for (const at of seen) {
      if (at.live) for (const child of at.children) seen.add(child);
      else if ([...at.names].length === 0) performance.planner.plan(at, scope);
    }
  }

  /** Takes an input, and answers with it as a take must record it. Call `advance` next for the notes that it starts. */
  input(input: Input, time: number): TimedInput {
    this.time = Math.max(this.time, time);
    const timed = { ...input, time: this.time };
    const pieceTime = this.tempo.pieceTime(this.time);
    this.tempo.take(timed);
    this.performance.input(input, pieceTime);
    return timed;
  }

  /** Follows an edit of the piece. */
  update(piece: Piece): void {
    this.tempo.tempo = settingsOf(piece).tempo;
    this.performance.update(piece);
  }

  /** Call it at least every few hundredths of a second, with the real time. */
  advance(time: number): Delivery {
    this.time = Math.max(this.time, time);
    const now = this.tempo.pieceTime(this.time);
    this.performance.advance(now);
    const notes = new ScoreTable();
    const owners: number[] = [];
    const cuts: Delivery['cuts'] = [];
    for (const flow of this.flows) {
      const { stopTime } = flow.batch.voice;
      if (stopTime < flow.stopTime && flow.next > 0)
        cuts.push({ voice: flow.number, time: this.tempo.realTime(stopTime) });
      flow.stopTime = stopTime;
      const due = this.due(flow);
      if (!due) continue;
      notes.place(due);
      while (owners.length < notes.count) owners.push(flow.number);
    }
    this.flows = this.flows.filter(({ batch, next, end, stopTime }) => {
      const isSpent =
        next === batch.score.count ||
        valueAt(batch.score.column('time'), next) >= Math.min(batch.until, stopTime) - MOMENT;
      return !isSpent || Math.min(end, stopTime) > now;
    });
    this.published = this.published.filter((flash) => flash.time > now - FLASH);
    const times = notes.column('time');
    const order = owners.map((_, i) => i).sort((a, b) => valueAt(times, a) - valueAt(times, b));
    const delivery = { notes: this.tempo.apply(notes.take(order)), voices: order.map((i) => owners[i]), cuts };
    this.tempo.forget(this.time - 60);
    return delivery;
  }

  private due(flow: Flow): ScoreTable | undefined {
    const { score, until } = flow.batch;
    const times = score.column('time');
    const horizon = Math.min(this.performance.now, until) - MOMENT;
    const indices: number[] = [];
    while (flow.next < score.count && valueAt(times, flow.next) < horizon) indices.push(flow.next++);
    if (flow.next < score.count && until < Infinity && valueAt(times, flow.next) >= until - MOMENT) {
      // What is left will never be played, and must not keep the flow alive.
      flow.batch.score = score.take(Array.from({ length: flow.next }, (_, i) => i));
      flow.end = flow.batch.score.end();
    }
    if (indices.length === 0) return undefined;
    return flow.stopTime < Infinity ? cutAt(score.take(indices), flow.stopTime) : score.take(indices);
  }
}
