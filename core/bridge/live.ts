/** Performing the open piece. The editor has the clock, and the host's worker answers each step with what to play. */
import type { Input } from '../api/arrangement.ts';
import type { Change } from '../graph/change.ts';
import type { NodeId } from '../graph/piece.ts';
import type { Problem } from '../graph/problem.ts';
import type { Delivery } from '../live/stream.ts';
import type { TimedInput } from '../live/take.ts';
import type { ScoreData } from '../score/table.ts';
import type { RenderingData } from './render.ts';

export interface PerformanceStep {
  /** Seconds from the start. It never goes back. */
  time: number;
  /** In time order, and none before the last step's time or after this one's. */
  inputs: readonly TimedInput[];
  /** An edit of the piece since the last step. */
  change?: Change;
}

export interface PerformanceNews extends Omit<Delivery, 'notes'> {
  notes: ScoreData;
  running: NodeId[];
  problems: Problem[];
  isOver: boolean;
}

export interface OscSettings {
  /** 0 is any free port. */
  port: number;
  /** Takes packets from other computers too. */
  network: boolean;
}

export interface LiveCalls {
  /** Gets a worker ready with the node types as they now are, so that Play is answered at once. */
  preparePerformance(): void;
  /** Ends any other, and takes the first step, at time 0. Null if it was stopped meanwhile. */
  startPerformance(inputs: readonly TimedInput[], node?: NodeId): PerformanceNews | null;
  stepPerformance(step: PerformanceStep): PerformanceNews | null;
  stopPerformance(): void;

  openTake(path: string): TimedInput[];
  saveTake(path: string, take: readonly TimedInput[]): void;
  renderTake(take: readonly TimedInput[], node?: NodeId): RenderingData;

  /** Answers with the port that it listens on. */
  openOsc(settings: OscSettings): number;
  closeOsc(): void;
}

export interface LiveEvents {
  /** `malformed` and `dropped` count packets and messages since the port was opened. */
  osc: { inputs: Input[]; malformed: number; dropped: number };
  /** Why the port has closed by itself. */
  oscClosed: string;
}
