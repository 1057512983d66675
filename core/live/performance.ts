/** A graph run against the clock, as a simulation with no timers: a pure function of piece, seed and timed inputs. */
import type { Input } from '../api/arrangement.ts';
import { quoted, suggestion } from '../expression/nearest.ts';
import { SHARED_PROPERTIES } from '../graph/declarations.ts';
import { addNodes } from '../graph/edit.ts';
import { type GraphNode, type NodeId, nameKey, type Piece } from '../graph/piece.ts';
import { InputError, type Problem } from '../graph/problem.ts';
import { isRandom, withSeed } from '../graph/seeds.ts';
import { settingsOf } from '../graph/settings.ts';
import type { ScoreTable } from '../score/table.ts';
import { type Linked, LinkedGraph } from '../traverse/link.ts';
import type { Planner } from '../traverse/planner.ts';
import type { Scope } from '../traverse/scope.ts';
import { Arranging } from './arranging.ts';
import { Finite } from './finite.ts';
import { InputValues, isLevel } from './inputs.ts';
import { Queue, type Task, TURN } from './queue.ts';
import { withReceived } from './receivers.ts';
import type { TimedInput } from './take.ts';
import { playsTogether, Together } from './together.ts';
import { type Body, isLive, LEAD, Voice } from './voice.ts';

/** The notes of one finite voice, in the time of the performance. */
export interface Batch {
  voice: Voice;
  score: ScoreTable;
  /** Notes from this time on have been made afresh in another batch. */
  until: number;
}

export interface Audience {
  hear(batch: Batch): void;
  /** A batch's `until` has been set. */
  superseded?(batch: Batch): void;
  /** A node has published a value. */
  published?(node: NodeId, time: number): void;
}

/** Past this many steps within a second of the performance, a loop is taken to make no headway. */
const MOST_STEPS = 100_000;
/** The most messages that nodes may send each other in one moment. */
const MOST_MESSAGES = 256;
const MOST_PROBLEMS = 200;

export class Performance {
  /** Everything before this time has been decided. */
  now = -Infinity;
  /** Set while a change is followed: a voice that starts then has missed the notes before `now`. */
  isFollowing = false;
  secondsPerBeat: number;
  readonly problems = new Map<string, Problem>();
  readonly listeners = new Map<Voice, (input: Input, time: number) => void>();
  readonly root: Voice;
  private readonly queue = new Queue();
  private readonly values: InputValues;
  /** The piece as the composer has it, and the values that receivers have been given on top of it. */
  private piece: Piece;
  private readonly received = new Map<NodeId, Map<string, number>>();
  private stale?: 'values' | 'graph';
  private needsRetiming = false;
  private steps = { since: -Infinity, count: 0 };
  private messages = { time: NaN, bySender: new Map<Voice, number>() };

  constructor(
    public graph: LinkedGraph,
    readonly planner: Planner,
    start: Linked,
    scope: Scope,
    private readonly audience: Audience,
  ) {
    this.piece = graph.piece;
    this.values = new InputValues(graph);
    this.secondsPerBeat = 60 / settingsOf(graph.piece).tempo;
    for (const problem of start.problems) this.report(problem);
    const cue = { linked: start, time: 0, matrix: undefined, origin: 0, scope: { ...scope, live: this.values.lookUp } };
    this.root = new Voice(this, undefined, 0, { ...cue, plays: 'node' });
  }

  /** The time of the next thing to do; Infinity if only an input can bring one. */
  get next(): number {
    return this.queue.next;
  }

  /** Decides all that is due by this time, which is `LEAD` further. */
  advance(time: number): void {
    const horizon = time + LEAD;
    while (this.queue.next <= horizon) {
      this.now = Math.max(this.now, this.queue.next);
      this.queue.take().run();
    }
    this.now = Math.max(this.now, horizon);
  }

  /** A control that a take sets at time 0 stood there from the start, so the first decisions already read it. */
  preset(take: readonly TimedInput[]): void {
    for (const input of take) if (input.time === 0 && isLevel(input)) this.values.take(input);
  }

  /** Inputs must come in time order, and no earlier than the last `advance`. */
  input(input: Input, time: number): void {
    this.advance(time);
    this.deliver(input, time);
    this.advance(time);
  }

  /** Follows an edit. Voices that it does not touch go on as they were. */
  update(piece: Piece): void {
    this.piece = piece;
    this.secondsPerBeat = 60 / settingsOf(piece).tempo;
    this.problems.clear();
    this.changed('graph');
    this.advance(this.now - LEAD);
  }

  private deliver(input: Input, time: number, only?: NodeId): void {
    if (only === undefined) {
      this.values.take(input);
      this.changed('values');
    }
    for (const voice of [...this.listeners.keys()]) {
      if (only === undefined || voice.linked.id === only) this.listeners.get(voice)?.(input, time);
    }
  }

  private changed(what: 'values' | 'graph'): void {
    const { now } = this;
    if (!this.stale) this.queue.add({ when: () => now, turn: TURN.refresh, run: () => this.refresh() });
    if (this.stale !== 'graph') this.stale = what;
  }

  private refresh(): void {
    const isRoot = this.root.cue.linked.id === this.graph.piece.root;
    if (this.stale === 'graph') {
      const changed = [...this.received].flatMap(([id, values]) =>
        id in this.piece.nodes ? [this.receiving(this.piece.nodes[id], values)] : [],
      );
      this.graph = new LinkedGraph(addNodes(this.piece, changed), this.graph.cache);
      this.values.graph = this.graph;
      this.planner.begin(this.planner.onProgress);
    }
    this.stale = undefined;
    const { id } = this.root.cue.linked;
    if (!isRoot && !(id in this.graph.piece.nodes)) {
      this.root.cutOff(this.now);
      return;
    }
    const linked = isRoot ? this.graph.root : this.graph.link(id);
    for (const problem of linked.problems) this.report(problem);
    this.isFollowing = true;
    this.root.refresh(linked, false);
    this.isFollowing = false;
    if (this.needsRetiming) this.queue.retime();
    this.needsRetiming = false;
  }

  private receiving(node: GraphNode, values: ReadonlyMap<string, number>): GraphNode {
    const type = this.graph.cache.types.get(node.type);
    return [...values].reduce(
      (changed, [property, value]) => withReceived(changed, type, property, value),
      isRandom(node, type) ? withSeed(node) : node,
    );
  }

  // What follows is for voices.

  bodyOf(voice: Voice): Body {
    const { type } = voice.linked.own;
    // The root is never rendered whole, so that what is wired into it later can join in.
    const isPiece = voice.cue.linked.id === this.graph.piece.root;
    if (!isLive(voice.cue) && !isPiece) return new Finite(voice);
    return (type?.kind === 'arranger' || type?.kind === 'source') && !playsTogether(voice.cue)
      ? new Arranging(voice, type)
      : new Together(voice);
  }

  schedule(voice: Voice, { when, turn, run }: Task): void {
    const { isFollowing } = this;
    this.queue.add({
      when: () => (voice.isRetired ? Infinity : when()),
      turn,
      run: () => {
        this.isFollowing = isFollowing;
        if (!voice.isRetired) run();
        this.isFollowing = false;
      },
    });
  }

  clocksChanged(): void {
    this.needsRetiming = true;
  }

  countStep(): void {
    if (this.now >= this.steps.since + 1) this.steps = { since: this.now, count: 0 };
    if (++this.steps.count % 4096 === 0) this.planner.onProgress?.(this.root.linked.id);
    if (this.steps.count <= MOST_STEPS) return;
    this.steps.count = MOST_STEPS / 2;
    throw new InputError(
      `is past the limit of ${MOST_STEPS.toLocaleString('en-US')} steps in a second. Give what it repeats more length.`,
    );
  }

  report(problem: Problem): void {
    if (this.problems.size < MOST_PROBLEMS) this.problems.set(`${problem.node} ${problem.message}`, problem);
  }

  sound(batch: Batch): void {
    this.audience.hear(batch);
  }

  supersede(batch: Batch): void {
    batch.until = this.now;
    this.audience.superseded?.(batch);
  }

  private post(sender: Voice, time: number, deliver: () => void): void {
    if (time !== this.messages.time) this.messages = { time, bySender: new Map() };
    const sent = (this.messages.bySender.get(sender) ?? 0) + 1;
    this.messages.bySender.set(sender, sent);
    if (sent <= MOST_MESSAGES) this.queue.add({ when: () => time, turn: TURN.message, run: deliver });
    else {
      const message = `is in a feedback loop, which is cut off at the limit of ${MOST_MESSAGES} messages in one moment.`;
      this.report({ severity: 'warning', message, node: sender.linked.id });
    }
  }

  publish(sender: Voice, value: number, time: number): void {
    if (!Number.isFinite(value)) throw new InputError(`has the value ${value}, which must be a finite number.`);
    this.audience.published?.(sender.linked.id, time);
    const name = this.graph.piece.nodes[sender.linked.id]?.name;
    if (!name) return;
    const input = { source: 'node', value: nameKey(name), data: [value] };
    this.values.take(input);
    this.post(sender, time, () => this.deliver(input, time));
  }

  send(sender: Voice, name: string, input: Input, time: number): void {
    const { id } = this.graph.named(name);
    this.post(sender, time, () => this.deliver(input, time, id));
  }

  set(name: string, property: string, value: number | undefined): void {
    const node = this.graph.named(name);
    const type = this.graph.cache.types.get(node.type);
    const values = this.received.get(node.id) ?? new Map<string, number>();
    if (values.get(property) === value) return;
    if (value === undefined) values.delete(property);
    else if (withReceived(node, type, property, value) === node) {
      const known = [...Object.keys(type?.properties ?? {}), ...Object.keys(SHARED_PROPERTIES)];
      throw new InputError(
        `${quoted(name)} has no property ${quoted(property)} that takes a number.${suggestion(property, known)}`,
      );
    } else values.set(property, value);
    this.received.set(node.id, values);
    this.changed('graph');
  }
}
