/** One playing of one node in a performance. Voices form a tree, which holds only what is still to sound. */
import { AXIS } from '../api/space.ts';
import { InputError } from '../graph/problem.ts';
import { entry, type Sparse } from '../score/sparse.ts';
import type { ScoreTable } from '../score/table.ts';
import { MOMENT } from '../traverse/cut.ts';
import type { Linked } from '../traverse/link.ts';
import { faultOf } from '../traverse/planner.ts';
import type { Scope } from '../traverse/scope.ts';
import { clockOf, type Frame, ownTime, placedFrame, TOP_FRAME } from './frame.ts';
import type { Performance } from './performance.ts';
import { TURN } from './queue.ts';

/**
 * Everything that the clock decides is decided this many seconds before it sounds, so that a player has the notes in
 * time. It is part of what a take means, and so the same in a rendering. An input is answered at its own time.
 */
export const LEAD = 0.1;

/** What a parent placed, in the parent's own time. */
export interface Cue {
  linked: Linked;
  /** `node`: the linked node. `children`: its children together. Otherwise, notes that it made. */
  plays: 'node' | 'children' | ScoreTable;
  time: number;
  matrix: Sparse;
  scope: Scope;
  origin: number;
}

/** What a voice does once it has started. */
export interface Body {
  begin(): void;
  /** The frame of its children. */
  readonly inner: Frame;
  /** It will place nothing more. */
  readonly isDone: boolean;
  /** Follows a change of the graph, of the values that it reads or, if `moved`, of its frame. False if it cannot. */
  refresh(moved: boolean): boolean;
  childEnded(child: Voice): void;
}

export const isLive = ({ linked, plays }: Cue): boolean =>
  plays === 'node' ? linked.live : plays === 'children' && linked.children.some((child) => child.live);

export class Voice {
  readonly children = new Set<Voice>();
  frame: Frame = TOP_FRAME;
  body?: Body;
  /** Its length measured alone, and its end in its parent's time, once they are known. */
  length?: number;
  end?: number;
  /** The time of the performance at which it is cut off. */
  private stopAt = Infinity;
  private state: 'waiting' | 'playing' | 'failed' | 'retired' = 'waiting';

  /** `order` is its place among its parent's placements. `started` is called once it has. */
  constructor(
    readonly performance: Performance,
    readonly parent: Voice | undefined,
    readonly order: number,
    public cue: Cue,
    started?: () => void,
  ) {
    parent?.children.add(this);
    performance.schedule(this, {
      when: () => clockOf(this.place(), 0),
      turn: isLive(cue) ? TURN.wake : TURN.sound,
      run: () => {
        if (clockOf(this.frame, 0) >= this.stopTime - MOMENT && this.stopTime < Infinity) return this.retire();
        this.start();
        started?.();
      },
    });
  }

  get isPlaying(): boolean {
    return this.state === 'playing';
  }

  get isRetired(): boolean {
    return this.state === 'retired';
  }

  /** The linked node as it sounds, whether or not it is muted. */
  get linked(): Linked {
    const { linked, plays } = this.cue;
    return (plays === 'node' && linked.sounding) || linked;
  }

  /** When it, or any voice above it, is cut off. */
  get stopTime(): number {
    return Math.min(this.stopAt, this.parent?.stopTime ?? Infinity);
  }

  private place(): Frame {
    const { matrix, time, origin, linked, plays } = this.cue;
    this.frame = placedFrame(this.parent?.body?.inner ?? TOP_FRAME, matrix, time, origin);
    if (plays === 'node' && linked.sounding) this.frame.silent = true;
    return this.frame;
  }

  private start(): void {
    this.state = 'playing';
    this.attempt(() => {
      if (isLive(this.cue) && !(entry(this.frame.composite, AXIS.time, AXIS.time) > 0)) {
        throw new InputError(
          'is endless or live, so it cannot be played backwards or in no time. Change the matrix above it.',
        );
      }
      this.body = this.performance.bodyOf(this);
      this.body.begin();
    });
  }

  /** A voice that fails falls silent, and stays in the tree so that an edit can start it again. */
  attempt(work: () => void): void {
    try {
      work();
    } catch (error) {
      this.performance.report(faultOf(error, this.cue.linked.id));
      this.state = 'failed';
      this.body = undefined;
      this.dismissChildren();
      if (this.length === undefined) this.ended(0, this.cue.time);
    }
  }

  ended(length: number, end: number): void {
    this.length = length;
    this.end = Math.min(end, this.end ?? Infinity);
    this.tellParent();
  }

  private tellParent(): void {
    const { parent } = this;
    if (parent?.isPlaying) parent.attempt(() => parent.body?.childEnded(this));
  }

  /** Cuts it off at a time of its parent's. */
  stop(time: number): void {
    this.end = Math.min(this.end ?? Infinity, time);
    this.length ??= Math.max(0, time - this.cue.time);
    this.cutOff(clockOf(this.parent?.body?.inner ?? TOP_FRAME, time));
    this.tellParent();
  }

  cutOff(time: number): void {
    if (time >= this.stopAt) return;
    this.stopAt = time;
    this.performance.schedule(this, { when: () => time + LEAD, turn: TURN.retire, run: () => this.retire() });
  }

  private dismissChildren(): void {
    for (const child of this.children) {
      child.stopAt = Math.min(child.stopAt, this.performance.now);
      child.forget();
    }
    this.children.clear();
  }

  private forget(): void {
    this.state = 'retired';
    this.performance.listeners.delete(this);
    for (const child of this.children) child.forget();
    this.children.clear();
  }

  /** Takes it out of the tree, and with it each parent that has nothing more to do. */
  retire(): void {
    if (!this.parent) return;
    this.forget();
    this.parent.children.delete(this);
    this.parent.retireIfDone();
  }

  retireIfDone(): void {
    if (this.isPlaying && this.body?.isDone && this.children.size === 0) this.retire();
  }

  /** Follows a change. A voice that cannot carry on from where it is starts again from now. */
  refresh(linked: Linked, moved: boolean): void {
    const before = this.cue.linked;
    if (this.isRetired || (linked === before && !moved && linked.names.length === 0)) return;
    this.cue = { ...this.cue, linked };
    const isMoved = moved || Boolean(linked.sounding) !== Boolean(before.sounding);
    if (isMoved) this.place();
    if (this.state === 'waiting') return;
    let carriesOn = this.isPlaying || linked === before;
    if (this.isPlaying) {
      this.attempt(() => {
        carriesOn = this.body?.refresh(isMoved) ?? false;
      });
    }
    if (carriesOn) return;
    this.dismissChildren();
    this.performance.listeners.delete(this);
    if (isLive(this.cue)) this.cue.time = ownTime(this.parent?.body?.inner ?? TOP_FRAME, this.performance.now);
    this.length = this.end = undefined;
    this.place();
    this.start();
  }
}
