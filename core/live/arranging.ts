/** Runs an arranger's generator against the clock: a step that must wait parks it until a task or an input wakes it. */
import type { Arrangement, ArrangerContext, Input, Placement, Stage, Step } from '../api/arrangement.ts';
import type { Arranger, Source } from '../api/node.ts';
import { InputError } from '../graph/problem.ts';
import { checkedMatrix, checkedScore, checkedTime } from '../traverse/checks.ts';
import { contextOf } from '../traverse/context.ts';
import { MOMENT } from '../traverse/cut.ts';
import type { Linked } from '../traverse/link.ts';
import { realise } from '../traverse/plan.ts';
import { childOf, originsOf } from '../traverse/planner.ts';
import { placedScope } from '../traverse/scope.ts';
import { Finite } from './finite.ts';
import { clockOf, type Frame, ownTime, timeUnder } from './frame.ts';
import { PlacedVoices } from './placed-voices.ts';
import { TURN } from './queue.ts';
import { LiveSetting } from './setting.ts';
import { playsTogether } from './together.ts';
import { type Body, type Cue, isLive, Voice } from './voice.ts';

/** An arranger that is not live itself may place in any order, and so runs this far ahead of the clock. */
const MOST_WAITING = 1000;

export class Arranging implements Body {
  isDone = false;
  private steps?: Arrangement;
  private readonly setting: LiveSetting;
  private readonly voices = new PlacedVoices();
  private waiting = 0;
  private latestEnd = 0;
  /** The step that it is parked on. A wake-up for any other is stale. */
  private parked?: Step;
  private hasListened = false;
  private input?: Input;
  /** The time of the performance that it last woke at. */
  private woke = 0;
  private hash: string;

  constructor(
    private readonly voice: Voice,
    private readonly type: Arranger | Source,
  ) {
    this.setting = new LiveSetting(voice);
    this.hash = voice.linked.own.hash;
  }

  get inner(): Frame {
    return this.voice.frame;
  }

  begin(): void {
    const { voice } = this;
    const { planner } = voice.performance;
    const finite = <T>(found: T | undefined): T => {
      if (found) return found;
      throw new InputError('needs to know a child whole, but that child is endless or live. Give the child an end.');
    };
    const context: ArrangerContext = contextOf(this.setting, {
      get childCount() {
        return voice.linked.children.length;
      },
      childLength: (index: number) => {
        const child = childOf(voice.linked, index);
        return planner.plan(finite(child.live ? undefined : child), voice.cue.scope).length();
      },
      notesOf: (number: number) => {
        const { body } = this.voices.voiceOf(number);
        return realise(finite(body instanceof Finite ? body.plan : undefined), undefined, false).score;
      },
      stage: this.stage(),
    });
    if (!this.type.arrange) throw new InputError('is live, but has no arrange function.');
    this.steps = this.type.arrange(context);
    this.woke = clockOf(this.inner, 0);
    this.resume(0);
  }

  private stage(): Stage {
    const { voice } = this;
    const { performance } = voice;
    return {
      input: () => this.input,
      isOver: (number, time) =>
        this.voices.has(number) ? (this.voices.timesOf(number).end ?? Infinity) <= time + MOMENT : true,
      nextBeat: (time, beats) => {
        const step = beats * performance.secondsPerBeat;
        return step > 0 ? ownTime(this.inner, Math.ceil((clockOf(this.inner, time) - MOMENT) / step) * step) : time;
      },
      publish: (value) => performance.publish(voice, value, this.woke),
      set: (node, property, value) => performance.set(node, property, value),
      send: (node, message, data) =>
        performance.send(voice, node, { source: 'message', value: message, data }, this.woke),
    };
  }

  private resume(first: number): void {
    this.parked = undefined;
    this.voice.performance.listeners.delete(this.voice);
    for (let answer: number | undefined = first; answer !== undefined && this.steps; ) {
      this.voice.performance.countStep();
      const result = this.steps.next(answer);
      if (result.done) {
        this.finish(result.value ?? undefined);
        return;
      }
      if (typeof result.value !== 'object' || result.value === null)
        throw new InputError('yielded something that is not a step.');
      answer = this.take(result.value);
      if (answer === undefined) this.parked = result.value;
    }
  }

  private wake(step: Step, answer: number, input?: Input): void {
    if (this.parked !== step || this.voice.body !== this || !this.voice.isPlaying) return;
    this.input = input;
    this.voice.attempt(() => this.resume(answer));
  }

  private wakeAt(step: Step, time: number): void {
    this.voice.performance.schedule(this.voice, {
      when: () => clockOf(this.inner, time),
      turn: TURN.wake,
      run: () => {
        if (this.parked !== step || clockOf(this.inner, time) >= this.voice.stopTime - MOMENT) return;
        this.woke = clockOf(this.inner, time);
        this.wake(step, time);
      },
    });
  }

  /** The step's answer, or undefined if it must wait for one. */
  private take(step: Step): number | undefined {
    if ('lengthOf' in step) return this.voices.timesOf(step.lengthOf).length;
    if ('firstEndOf' in step) return this.firstEnd(step, step.firstEndOf);
    if ('listenUntil' in step) return this.listen(step, step.listenUntil);
    checkedTime('a time', step.time);
    if (!('stop' in step)) return this.place(step);
    this.voices.stop(step.stop, step.time);
    return step.time;
  }

  private firstEnd(step: Step, numbers: readonly number[]): number | undefined {
    const ends = numbers.map((number) => this.voices.timesOf(number).end);
    const first = ends.reduce<number>((least, end) => Math.min(least, end ?? Infinity), Infinity);
    if (!ends.includes(undefined)) return first;
    this.wakeAt(step, first);
    return undefined;
  }

  /** The time that a wake-up is already set for, so that a flood of inputs does not set one each. */
  private alarm?: { time: number; step: Step };

  private listen(step: Step, until: number): undefined {
    if (Number.isNaN(until)) checkedTime('a time', until);
    const { voice } = this;
    this.hasListened = true;
    if (this.alarm?.time === until) this.alarm.step = step;
    else {
      const alarm = { time: until, step };
      this.alarm = alarm;
      voice.performance.schedule(voice, {
        when: () => clockOf(this.inner, until),
        turn: TURN.wake,
        run: () => {
          if (this.alarm !== alarm || clockOf(this.inner, until) >= voice.stopTime - MOMENT) return;
          this.alarm = undefined;
          this.woke = clockOf(this.inner, until);
          this.wake(alarm.step, until);
        },
      });
    }
    voice.performance.listeners.set(voice, (input, time) => {
      if (time < clockOf(this.inner, 0) - MOMENT || time >= voice.stopTime) return;
      this.woke = time;
      this.wake(step, Math.max(0, ownTime(this.inner, time)), input);
    });
  }

  private place(step: Placement): number | undefined {
    const { voice } = this;
    const { linked } = voice;
    const child = step.notes || step.child === undefined ? undefined : childOf(linked, step.child);
    const cue: Cue = {
      linked: child ?? linked,
      plays: step.notes ? checkedScore(step.notes).copy() : child ? 'node' : 'children',
      time: step.time,
      matrix: step.matrix && checkedMatrix(step.matrix),
      scope: placedScope(voice.cue.scope, step),
      origin: child ? this.originOf(linked, step.child ?? 0) : 0,
    };
    const number = this.voices.count;
    const placed = new Voice(voice.performance, voice, number, cue, () => {
      this.waiting--;
      this.wake(step, number);
    });
    this.voices.add(placed, linked.children.length);
    this.waiting++;
    // One that listens is paced by its listening, and must not miss an input while a placement waits its turn.
    const isPaced = this.hasListened || (!this.type.live?.(this.setting.values) && this.waiting < MOST_WAITING);
    return isPaced ? number : undefined;
  }

  private origins?: { linked: Linked; list: number[] };

  private originOf(linked: Linked, child: number): number {
    if (this.origins?.linked !== linked) this.origins = { linked, list: originsOf(linked) };
    return this.origins.list[child];
  }

  private finish(length: number | undefined): void {
    this.isDone = true;
    this.steps = undefined;
    if (length === undefined) this.endWithChildren();
    else this.end(checkedTime('a length', length));
    this.voice.retireIfDone();
  }

  private end(length: number): void {
    const { cue } = this.voice;
    if (this.voice.length === undefined) this.voice.ended(length, cue.time + timeUnder(cue.matrix, length));
  }

  private endWithChildren(): void {
    for (const child of this.voice.children) if (child.end === undefined) return;
    this.end(this.latestEnd);
  }

  childEnded(child: Voice): void {
    this.latestEnd = Math.max(this.latestEnd, child.end ?? 0);
    const step = this.parked;
    if (this.isDone) this.endWithChildren();
    if (!step || !('lengthOf' in step || 'firstEndOf' in step)) return;
    const answer = this.take(step);
    if (answer === undefined) return;
    // Waking from the queue keeps the stack flat however many voices end at once.
    const { performance } = this.voice;
    const time = Math.min(performance.now, clockOf(this.inner, child.end ?? 0));
    performance.schedule(this.voice, { when: () => time, turn: TURN.wake, run: () => this.wake(step, answer) });
  }

  refresh(moved: boolean): boolean {
    const { voice } = this;
    const { linked } = voice;
    if (linked.broken || linked.own.type !== this.type || playsTogether(voice.cue)) return false;
    const isEdited = linked.own.hash !== this.hash;
    this.hash = linked.own.hash;
    // A source has worked out its music from its text, and one that has finished cannot read its new properties.
    if (isEdited && (this.type.kind === 'source' || (this.isDone && isLive(voice.cue)))) return false;
    this.setting.update();
    for (const child of [...voice.children]) {
      const { plays, linked: before } = child.cue;
      const current = plays === 'node' ? linked.children.find((candidate) => candidate.id === before.id) : linked;
      if (current) child.refresh(current, moved);
      else child.stop(ownTime(this.inner, voice.performance.now));
    }
    // It may be waiting for a time that its new properties have changed.
    if (isEdited)
      voice.performance.listeners.get(voice)?.({ source: 'message', value: 'changed' }, voice.performance.now);
    return true;
  }
}
