/** Live children that play together: under the root, a Group, a transform or a note-by-note processor. */
import type { ProcessorContext } from '../api/context.ts';
import type { Processor } from '../api/node.ts';
import type { Values } from '../api/properties.ts';
import { GROUP } from '../graph/piece.ts';
import { InputError } from '../graph/problem.ts';
import { ScoreTable } from '../score/table.ts';
import { checkedMatrix, checkedTime } from '../traverse/checks.ts';
import { contextOf } from '../traverse/context.ts';
import { faultOf, originsOf } from '../traverse/planner.ts';
import { runProcessor } from '../traverse/process.ts';
import { innerScope, type Scope } from '../traverse/scope.ts';
import { clockOf, type Frame, ownTime, placedFrame, processedFrame, timeUnder } from './frame.ts';
import { LiveSetting } from './setting.ts';
import { type Body, type Cue, isLive, Voice } from './voice.ts';

/** A plain Group is run here and not as an arranger, so that a child wired into it joins the others as they play. */
export function playsTogether({ linked, plays }: Cue): boolean {
  const { type, values } = linked.own;
  if (plays === 'children' || !type) return true;
  return type.kind === 'transform' || type.kind === 'processor' || (linked.tag === GROUP && values.end === 'longest');
}

const needsAll = (): never => {
  throw new InputError(
    'needs the whole score of its children, but they are endless or live. Move it beneath the node that repeats or listens, or give that node an end.',
  );
};

export class Together implements Body {
  readonly isDone = true;
  inner: Frame;
  /** By node, and by which wire from that node. Those that have retired stay, for their ends. */
  private readonly placed = new Map<string, Voice>();
  private readonly setting: LiveSetting;
  private readonly context: ProcessorContext;
  /** The node's own time at a time of its children. */
  private warp: (time: number) => number = (time) => time;
  /** Keeps the children where they are when an edit changes the speed. */
  private slip = 0;
  private isPlacing = false;

  constructor(private readonly voice: Voice) {
    this.inner = voice.frame;
    this.setting = new LiveSetting(voice);
    this.context = contextOf(this.setting, { childrenLength: needsAll });
  }

  begin(): void {
    this.inner = this.innerFrame();
    this.placeChildren(false, false);
  }

  private get values(): Values {
    return this.setting.values;
  }

  private innerFrame(): Frame {
    const { cue, linked } = this.voice;
    const frame = placedFrame(this.voice.frame, undefined, this.slip);
    const type = cue.plays === 'node' ? linked.own.type : undefined;
    if (type?.kind === 'transform') {
      const matrix = checkedMatrix(type.matrix(this.context));
      this.warp = (time) => timeUnder(matrix, time);
      return placedFrame(frame, matrix, 0);
    }
    if (type?.kind !== 'processor') return frame;
    if (!type.noteByNote?.(this.values)) needsAll();
    // The clock keeps the values that it was made with, so that a change can be measured against it.
    const fixed = { ...this.context, properties: this.values };
    this.warp = (time) => (type.warp ? checkedTime('a time', type.warp(time, fixed)) : time);
    return processedFrame(frame, linked.own.absolute, (score) => this.process(type, score), this.warp);
  }

  private process(type: Processor, score: ScoreTable): ScoreTable {
    try {
      return runProcessor(type, score, this.context).score;
    } catch (error) {
      this.voice.performance.report(faultOf(error, this.voice.linked.id));
      return new ScoreTable();
    }
  }

  private childScope(): Scope {
    const { cue, linked } = this.voice;
    return cue.plays === 'node' ? innerScope(linked, this.values, cue.scope) : cue.scope;
  }

  private placeChildren(isRunning: boolean, moved: boolean): void {
    const { voice } = this;
    const { performance, linked } = voice;
    const origins = originsOf(linked);
    const scope = this.childScope();
    const wires = new Map<string, number>();
    const gone = new Map(this.placed);
    this.isPlacing = true;
    linked.children.forEach((child, order) => {
      wires.set(child.id, (wires.get(child.id) ?? 0) + 1);
      const key = `${child.id} ${wires.get(child.id)}`;
      const playing = this.placed.get(key);
      gone.delete(key);
      if (playing && !(playing.isRetired && playing.cue.linked !== child && child.live)) {
        playing.cue.scope = scope;
        playing.refresh(child, moved);
        return;
      }
      const time = isRunning && child.live ? ownTime(this.inner, performance.now) : 0;
      this.placed.set(
        key,
        new Voice(performance, voice, order, {
          linked: child,
          plays: 'node',
          time,
          matrix: undefined,
          scope,
          origin: origins[order],
        }),
      );
    });
    for (const [key, child] of gone) {
      this.placed.delete(key);
      child.cutOff(performance.now);
    }
    this.isPlacing = false;
    this.childEnded();
  }

  refresh(moved: boolean): boolean {
    const { voice } = this;
    if (!playsTogether(voice.cue) || (voice.linked.broken && voice.cue.plays === 'node')) return false;
    // What was live stays so, if it is the root; any other node that has become finite is rendered whole.
    if (voice.parent && !isLive(voice.cue)) return false;
    const changed = this.setting.update() && voice.cue.plays === 'node' && voice.linked.own.type !== undefined;
    if (changed) {
      const { now } = voice.performance;
      const position = ownTime(this.inner, now);
      this.inner = this.innerFrame();
      if (!moved) this.slip += ownTime(voice.frame, now) - ownTime(voice.frame, clockOf(this.inner, position));
      voice.performance.clocksChanged();
    }
    if (changed || moved) this.inner = this.innerFrame();
    this.placeChildren(true, moved || changed);
    return true;
  }

  childEnded(): void {
    const { voice } = this;
    if (this.isPlacing || voice.length !== undefined) return;
    let latest = 0;
    for (const { end } of this.placed.values()) {
      if (end === undefined) return;
      latest = Math.max(latest, end);
    }
    const length = this.warp(latest) + this.slip;
    voice.ended(length, voice.cue.time + timeUnder(voice.cue.matrix, length));
  }
}
