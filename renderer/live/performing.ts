/** One performance: it stamps inputs with the player's clock, has the host's worker answer them, and plays the answers. */
import type { Input } from '../../core/api/arrangement.ts';
import { valueAt } from '../../core/api/score.ts';
import { NOTE_ID } from '../../core/api/space.ts';
import type { PerformanceNews } from '../../core/bridge/live.ts';
import { changeBetween } from '../../core/graph/change.ts';
import type { NodeId } from '../../core/graph/piece.ts';
import { messageOf } from '../../core/graph/problem.ts';
import type { Delivery } from '../../core/live/stream.ts';
import type { TimedInput } from '../../core/live/take.ts';
import { ScoreTable } from '../../core/score/table.ts';
import { MOMENT } from '../../core/traverse/cut.ts';
import { call, tell } from '../bridge.ts';
import { stop as stopPlaying } from '../playback/player.ts';
import type { NoteSource, Stage } from '../playback/source.ts';
import { notify } from '../state/notices.ts';
import { currentPiece } from '../state/piece.ts';
import { sendPiece } from '../state/sync.ts';
import { Display } from './display.ts';
import { followEdits } from './edits.ts';

/** Where the inputs of a performance come from: the performer, or a take. */
export interface Feed {
  /** Those at time 0. */
  readonly opening: readonly TimedInput[];
  /** Seconds by which its inputs are known before they must sound. */
  readonly foresight: number;
  /** When the performance ends, if that is known. */
  readonly end: number;
  /** `stamp` gives an input its time, and `hurry` has it fetched at once. */
  begin?(stamp: (input: Input) => TimedInput, hurry: () => void): void;
  /** Those up to a time that it has not yet given. */
  fetch(time: number): readonly TimedInput[];
  close(time: number): void;
}

/** Times are whole numbers of these a second, which keeps a take readable. */
const GRAINS = 10_000;
/** Inputs do not wait for the answer to an earlier step, unless this many are owed. */
const MOST_OWED = 4;
/** After a stall, notes that ended more than this many seconds ago are passed over, or all would sound at once. */
const STALE = 0.25;
const PATIENCE_MS = 30_000;

export class Performing implements NoteSource {
  /** The time on the stage's clock at which the performance starts. Unset until its first notes are ready. */
  private origin?: number;
  /** Only the opening inputs have time 0. */
  private time = 1 / GRAINS;
  private owed = 0;
  private lastAnswer = 0;
  private isOver = false;
  private isStopped = false;
  private sent = currentPiece();
  private accepted = this.sent;
  private readonly display = new Display();
  private readonly stopFollowing = followEdits((piece) => (this.accepted = piece));

  constructor(
    private readonly stage: Stage,
    private readonly feed: Feed,
    node: NodeId | undefined,
  ) {
    sendPiece();
    feed.begin?.(
      (input) => ({ time: this.clock(), ...input }),
      () => this.owed < MOST_OWED && this.step(),
    );
    this.expect(call('startPerformance', feed.opening, node));
  }

  /** The earliest time of the performance that can still be heard on time. */
  private clock(): number {
    const exact = this.origin === undefined ? 0 : this.stage.earliest() - this.origin + this.feed.foresight;
    this.time = Math.max(this.time, Math.round(exact * GRAINS) / GRAINS);
    return this.time;
  }

  private step(): void {
    if (this.origin === undefined || this.isStopped) return;
    const time = this.clock();
    const change = this.accepted === this.sent ? undefined : changeBetween(this.sent, this.accepted);
    this.sent = this.accepted;
    this.expect(call('stepPerformance', { time, inputs: this.feed.fetch(time), change }));
  }

  private expect(answer: Promise<PerformanceNews | null>): void {
    if (this.owed++ === 0) this.lastAnswer = performance.now();
    answer
      .then((news) => {
        this.owed--;
        this.lastAnswer = performance.now();
        if (news) this.receive(news);
        else this.fail('its worker was ended');
      })
      .catch((error) => this.fail(messageOf(error)));
  }

  private fail(cause: string): void {
    if (this.isStopped) return;
    notify(`The performance has stopped: ${cause.replace(/^The /, 'the ').replace(/\.$/, '')}.`, 'error');
    stopPlaying();
  }

  private receive(news: PerformanceNews): void {
    if (this.isStopped) return;
    this.origin ??= this.stage.earliest();
    const all = ScoreTable.from(news.notes);
    const times = all.column('time');
    const kept = news.voices.flatMap((_, i) => (valueAt(times, i) < this.feed.end - MOMENT ? [i] : []));
    const delivery = { notes: all.take(kept), voices: kept.map((i) => news.voices[i]), cuts: news.cuts };
    this.play(delivery, this.origin);
    this.display.show(delivery, news);
    this.isOver = news.isOver;
  }

  private play({ notes, voices, cuts }: Delivery, origin: number): void {
    for (const { voice, time } of cuts) this.stage.cut(voice, origin + time);
    const [ids, times, durations] = [notes.column('id'), notes.column('time'), notes.column('duration')];
    const past = this.stage.now() - origin - STALE;
    const byVoice = new Map<number, number[]>();
    voices.forEach((voice, i) => {
      if (valueAt(ids, i) === NOTE_ID && valueAt(times, i) + valueAt(durations, i) < past) return;
      const indices = byVoice.get(voice) ?? [];
      indices.push(i);
      byVoice.set(voice, indices);
    });
    for (const [voice, indices] of byVoice) {
      const events = notes.take(indices);
      const starts = events.write('time');
      for (let i = 0; i < starts.length; i++) starts[i] += origin;
      this.stage.push(events, voice);
    }
  }

  advance(): boolean {
    if (this.origin === undefined) return true;
    const isAtEnd = this.isOver || this.time >= this.feed.end;
    if (this.owed === 0 && isAtEnd) return this.position() < Math.min(this.time, this.feed.end);
    if (this.owed === 0) this.step();
    else if (performance.now() - this.lastAnswer > PATIENCE_MS)
      this.fail(`a node has taken more than ${PATIENCE_MS / 1000} seconds to work out its notes`);
    return true;
  }

  position(): number {
    return this.origin === undefined ? 0 : Math.max(0, this.stage.now() - this.origin);
  }

  stop(): void {
    this.isStopped = true;
    tell('stopPerformance');
    this.stopFollowing();
    this.display.close();
    // The last input must come before the end to count.
    this.feed.close(Math.round(this.time * GRAINS + 1) / GRAINS);
  }
}
