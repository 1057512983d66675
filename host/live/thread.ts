/** The host's handle on the performance worker. It is kept warm between performances, and ended if it fails or hangs. */
import { Worker } from 'node:worker_threads';
import type { PerformanceNews, PerformanceStep } from '../../core/bridge/live.ts';
import { messageOf } from '../../core/graph/problem.ts';
import type { TimedInput } from '../../core/live/take.ts';
import { workerPath } from '../folders.ts';
import type { Answer, Opening, Request } from './messages.ts';

/** Megabytes. Graphs nest 1,000 deep, and each level takes several calls. */
const STACK_SIZE = 32;
/** How long a step may go on after its performance was stopped, before the worker is replaced. */
const GRACE_MS = 500;

interface Asked {
  request: Request;
  /** Its performance has been stopped, and it has been answered with null. */
  isGivenUp?: boolean;
  resolve(news: PerformanceNews | null): void;
  reject(error: Error): void;
}

export class PerformanceThread {
  private worker?: Worker;
  private asked: Asked[] = [];
  private isPerforming = false;
  /** The node types have changed since the worker loaded them. */
  private isOutdated = false;
  private grace?: NodeJS.Timeout;

  constructor(
    private readonly plugins: string,
    private readonly script = workerPath('performance'),
  ) {}

  prepare(): void {
    this.isOutdated = true;
    if (!this.isPerforming) this.replace();
  }

  start(opening: Opening, inputs: readonly TimedInput[]): Promise<PerformanceNews | null> {
    this.stop();
    this.isPerforming = true;
    return this.ask({ opening, step: { time: 0, inputs } });
  }

  async step(step: PerformanceStep): Promise<PerformanceNews | null> {
    return this.isPerforming ? this.ask({ step }) : null;
  }

  stop(): void {
    this.isPerforming = false;
    for (const asked of this.asked) {
      asked.isGivenUp = true;
      asked.resolve(null);
    }
    if (this.isOutdated) this.replace();
    else if (this.asked.length > 0) this.grace ??= setTimeout(() => this.replace(), GRACE_MS);
  }

  close(): void {
    this.isOutdated = false;
    this.stop();
    this.discard();
  }

  private ask(request: Request): Promise<PerformanceNews | null> {
    return new Promise((resolve, reject) => this.send({ request, resolve, reject }));
  }

  private send(asked: Asked): void {
    this.worker ??= this.spawn();
    this.asked.push(asked);
    this.worker.postMessage(asked.request);
  }

  /** Answers with the requests that are still wanted. */
  private discard(): Asked[] {
    clearTimeout(this.grace);
    void this.worker?.terminate();
    this.worker = this.grace = undefined;
    return this.asked.splice(0).filter(({ isGivenUp }) => !isGivenUp);
  }

  /** What waited behind a step that was given up has not been begun, so the new worker can take it. */
  private replace(): void {
    const waiting = this.discard();
    this.worker = this.spawn();
    for (const asked of waiting) this.send(asked);
  }

  private spawn(): Worker {
    this.isOutdated = false;
    const worker = new Worker(this.script, { workerData: this.plugins, resourceLimits: { stackSizeMb: STACK_SIZE } });
    let cause = 'its worker was ended';
    worker.on('message', (answer: Answer) => this.worker === worker && this.receive(answer));
    worker.on('error', (error) => (cause = messageOf(error)));
    worker.on('exit', () => this.worker === worker && this.fail(cause));
    return worker;
  }

  private receive(answer: Answer): void {
    if ('news' in answer || this.asked[0]?.isGivenUp)
      this.asked.shift()?.resolve('news' in answer ? answer.news : null);
    else this.fail(answer.error);
    if (this.asked[0]?.isGivenUp) return;
    clearTimeout(this.grace);
    this.grace = undefined;
  }

  private fail(cause: string): void {
    this.isPerforming = false;
    for (const asked of this.discard()) asked.reject(new Error(cause));
  }
}
