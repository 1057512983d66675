/** Zannos' polling process: evaluate, hand the value to the receivers, and come back after `rate` seconds. */
import type { ArrangerContext, Input, Step, Values } from '../../core/api/index.ts';
import { linesOf, ordersOf, receiverOf } from '../../core/theory/cues.ts';
import { OWN_VARIABLES, type PROPERTIES } from './properties.ts';

type Settings = Values<typeof PROPERTIES>;
type Condition = 'startIf' | 'stopIf' | 'triggerIf' | 'startWhen' | 'stopWhen' | 'watch';

const SHORTEST_RATE = 0.001;
const MOMENT = 1e-9;

/** It starts once and has a way of stopping, so it has a length, and what follows it in a Sequence can start. */
export const runsOnce = ({
  startAt,
  startIf,
  startWhen,
  runFor,
  runTimes,
  runTill,
  stopIf,
  stopWhen,
}: Settings): boolean =>
  startAt >= 0 &&
  !startIf &&
  !startWhen &&
  (runFor !== undefined || runTimes !== undefined || Boolean(runTill || stopIf || stopWhen));

export class Process {
  private value = 0;
  private count = 0;
  private polls = 0;
  private received = 0;
  /** Undefined while it is stopped. */
  private started?: number;
  private lastPoll?: number;
  private nextPoll = Infinity;
  /** `startAt` acts once. Until then it may be edited. */
  private hasPassedStart = false;
  private looks = 0;
  /** Set when it has stopped for good. */
  private end?: number;
  private readonly held = new Set<Condition>();
  private readonly spent = new Set<Condition>();
  /** Receivers that orders have connected or disconnected, and those that have had a value. */
  private readonly rewired = new Map<string, boolean>();
  private served: string[] = [];

  constructor(private readonly context: ArrangerContext<typeof PROPERTIES>) {
    ordersOf(context);
  }

  *run(): Generator<Step, number, number> {
    // Its first poll waits until every node that starts with it is listening.
    for (let time = yield { listenUntil: 0 }; ; time = yield { listenUntil: Math.max(time, this.nextDuty()) }) {
      const input = this.context.stage.input();
      if (input) yield* this.hear(input, time);
      else yield* this.keepTime(time);
      if (this.end !== undefined) return this.end;
    }
  }

  private get pendingStart(): number {
    const { startAt } = this.context.properties;
    return this.hasPassedStart || startAt < 0 ? Infinity : startAt;
  }

  private get stopTime(): number {
    return (this.started ?? Infinity) + (this.context.properties.runFor ?? Infinity);
  }

  private get nextLook(): number {
    const { startWhen, stopWhen, watch, watchRate } = this.context.properties;
    return startWhen || stopWhen || watch ? this.looks * watchRate : Infinity;
  }

  private nextDuty(): number {
    return Math.min(this.pendingStart, this.stopTime, this.nextLook, this.nextPoll);
  }

  private evaluate(property: Condition | 'expression' | 'rate' | 'runTill', time: number): number {
    return this.context.compile(
      property,
      OWN_VARIABLES,
    )([this.value, this.count, time - (this.started ?? 0), this.received]);
  }

  /** Whether a condition holds now; with `edge`, only if it did not when it was last asked. */
  private acts(condition: Condition, time: number, edge: boolean): boolean {
    if (this.context.properties[condition] === '' || this.spent.has(condition)) return false;
    const before = this.held.delete(condition);
    if (!this.evaluate(condition, time)) return false;
    this.held.add(condition);
    if (edge && before) return false;
    if (this.context.properties.once) this.spent.add(condition);
    return true;
  }

  private start(time: number): void {
    if (this.started !== undefined) return;
    [this.started, this.nextPoll, this.lastPoll, this.count] = [
      time,
      this.context.properties.rate === '' ? Infinity : time,
      undefined,
      0,
    ];
  }

  private stop(time: number, isOwnDoing = true): void {
    if (this.started === undefined) return;
    [this.started, this.nextPoll] = [undefined, Infinity];
    if (isOwnDoing && runsOnce(this.context.properties)) this.end = time;
  }

  private sendOrders(): void {
    for (const { node, message } of ordersOf(this.context)) this.context.stage.send(node, message);
  }

  private *keepTime(time: number): Generator<Step, void, number> {
    const isDue = (when: number): boolean => when <= time + MOMENT;
    if (isDue(this.pendingStart)) {
      this.hasPassedStart = true;
      this.start(time);
    }
    if (isDue(this.stopTime)) this.stop(time);
    if (isDue(this.nextLook)) {
      this.looks = Math.floor(time / this.context.properties.watchRate + MOMENT) + 1;
      if (this.started === undefined ? this.acts('startWhen', time, false) : this.acts('stopWhen', time, false)) {
        if (this.started === undefined) this.start(time);
        else this.stop(time);
      }
      if (this.acts('watch', time, true)) this.sendOrders();
    }
    if (isDue(this.nextPoll)) yield* this.poll(time);
  }

  private *hear({ source, value, data }: Input, time: number): Generator<Step, void, number> {
    if (source !== 'message') {
      if (this.acts('stopIf', time, true)) this.stop(time);
      if (this.acts('startIf', time, true)) this.start(time);
      if (this.acts('triggerIf', time, true)) this.sendOrders();
      return;
    }
    const [verb, ...words] = String(value).split(' ');
    if (verb === 'start') this.start(time);
    else if (verb === 'stop') this.stop(time, false);
    else if (verb === 'connect' || verb === 'disconnect') this.rewired.set(words.join(' '), verb === 'connect');
    else if (verb === 'value') {
      this.received = data?.[0] ?? 0;
      if (this.started !== undefined && this.context.properties.rate === '') yield* this.poll(time);
    } else if (verb === 'changed' && this.lastPoll !== undefined && this.started !== undefined) {
      this.nextPoll = Math.max(time, this.lastPoll + this.interval(time));
    }
    if (verb === 'disconnect' || verb === 'changed') this.releaseLost(this.receivers());
  }

  private receivers(): string[] {
    const all = new Set([...linesOf(this.context.properties.receivers), ...this.rewired.keys()]);
    return [...all].filter((receiver) => this.rewired.get(receiver) !== false);
  }

  /** A property that is no longer a receiver has its own value again. */
  private releaseLost(receivers: string[]): void {
    for (const { node, property } of this.served.filter((receiver) => !receivers.includes(receiver)).map(receiverOf)) {
      if (property) this.context.stage.set(node, property, undefined);
    }
    this.served = receivers;
  }

  private interval(time: number): number {
    if (this.context.properties.rate === '') return Infinity;
    const rate = this.evaluate('rate', time);
    if (rate >= SHORTEST_RATE) return rate;
    return this.context.fail(`rate comes to ${rate}, and must be at least ${SHORTEST_RATE} seconds.`, {
      property: 'rate',
    });
  }

  private *poll(time: number): Generator<Step, void, number> {
    const { stage, childCount } = this.context;
    const { expression, values, rate, runTimes, runTill, triggerIf, vary } = this.context.properties;
    if (values.length > 0) this.value = values[this.count % values.length];
    if (expression !== '') this.value = this.evaluate('expression', time);
    else if (values.length === 0) this.value = rate === '' ? this.received : this.count;
    const { value } = this;
    stage.publish(value);
    this.releaseLost(this.receivers());
    for (const { node, property } of this.served.map(receiverOf)) {
      if (property) stage.set(node, property, value);
      else stage.send(node, 'value', [value]);
    }
    if (childCount > 0)
      yield { time, variables: { value, pass: this.count }, variation: vary ? this.polls : undefined };
    if (triggerIf && this.acts('triggerIf', time, true)) this.sendOrders();
    this.lastPoll = time;
    this.nextPoll = time + this.interval(time);
    this.count++;
    this.polls++;
    const isLast = this.count >= (runTimes ?? Infinity) || (runTill !== '' && this.evaluate('runTill', time));
    // Its last value has its turn before whatever follows starts.
    if (isLast) this.stop(this.nextPoll < Infinity ? this.nextPoll : time);
  }
}
