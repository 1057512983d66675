/** The host's handle on a render worker. It queues jobs, and replaces a worker that dies or will not stop. */
import { Worker } from 'node:worker_threads';
import { changeBetween } from '../../core/graph/change.ts';
import type { NodeId, Piece } from '../../core/graph/piece.ts';
import { messageOf } from '../../core/graph/problem.ts';
import { workerPath } from '../folders.ts';
import type { Session } from '../session.ts';
import type { Jobs } from './jobs.ts';
import type { JobMessage, WorkerMessage, WorkerSetup } from './messages.ts';

/** How long a job that was given up may go on. Replacing the worker costs its start and its cache. */
const GRACE_MS = 600;
/** Megabytes. Graphs nest 1,000 deep, and each level takes several calls. */
const STACK_SIZE = 32;

interface JobOptions {
  /** Gives the job up, and its result is then null. */
  signal?: AbortSignal;
  onProgress?(reached: NodeId | number): void;
}

interface Job extends JobOptions {
  name: string;
  values: unknown[];
  retried?: boolean;
  resolve(result: unknown): void;
  reject(error: Error): void;
}

interface Running {
  worker: Worker;
  cancelled: Int32Array;
  ready: boolean;
  /** The state of its copy of the piece. */
  has?: { piece: Piece; path: string | undefined };
}

export class RenderThread {
  private running?: Running;
  private current?: Job;
  private readonly queue: Job[] = [];
  private grace?: NodeJS.Timeout;
  closed = false;

  constructor(
    private readonly session: Session,
    private readonly script = workerPath('render'),
  ) {}

  /** The job sees the session's piece as it is when its turn comes. */
  run<Name extends keyof Jobs>(
    name: Name,
    values: Parameters<Jobs[Name]>,
    options: JobOptions = {},
  ): Promise<Awaited<ReturnType<Jobs[Name]>> | null> {
    return new Promise((resolve, reject) => {
      if (this.closed || options.signal?.aborted) return resolve(null);
      const job: Job = { ...options, name, values, resolve, reject };
      options.signal?.addEventListener('abort', () => this.giveUp(job));
      this.queue.push(job);
      this.advance();
    });
  }

  /** Starts afresh, as is needed when the node types change. The job in hand is done again. */
  restart(): void {
    if (this.current && !this.current.signal?.aborted) this.queue.unshift(this.current);
    this.discard();
    this.advance();
  }

  close(): void {
    this.closed = true;
    for (const job of [this.current, ...this.queue.splice(0)]) job?.resolve(null);
    this.discard();
  }

  private discard(): void {
    clearTimeout(this.grace);
    void this.running?.worker.terminate();
    this.running = this.current = undefined;
  }

  private giveUp(job: Job): void {
    job.resolve(null);
    if (this.queue.includes(job)) this.queue.splice(this.queue.indexOf(job), 1);
    if (job !== this.current || !this.running) return;
    Atomics.store(this.running.cancelled, 0, 1);
    this.grace = setTimeout(() => this.restart(), GRACE_MS);
  }

  private start(): Running {
    const workerData: WorkerSetup = {
      plugins: this.session.plugins,
      cancelled: new Int32Array(new SharedArrayBuffer(4)),
    };
    const worker = new Worker(this.script, { workerData, resourceLimits: { stackSizeMb: STACK_SIZE } });
    const running = { worker, cancelled: workerData.cancelled, ready: false };
    let cause = 'it was ended';
    worker.on('message', (message) => this.running === running && this.receive(running, message));
    worker.on('error', (error) => (cause = messageOf(error)));
    worker.on('exit', () => this.running === running && this.recover(cause));
    return running;
  }

  /** A job is tried once more on a new worker, since it may not be what killed the old one. */
  private recover(cause: string): void {
    const job = this.current ?? this.queue.shift();
    this.discard();
    if (job?.retried)
      job.reject(new Error(`Rendering stopped: ${cause}. The piece is intact; undo the last edit or make it smaller.`));
    else if (job && !job.signal?.aborted) this.queue.unshift(Object.assign(job, { retried: true }));
    this.advance();
  }

  private advance(): void {
    if (this.current || this.queue.length === 0) return;
    this.running ??= this.start();
    const { worker, cancelled, ready, has } = this.running;
    if (!ready) return;
    const job = this.queue.shift() as Job;
    const { piece, path } = this.session;
    const update: JobMessage['update'] =
      !has || has.path !== path
        ? { piece, path }
        : has.piece === piece
          ? undefined
          : { change: changeBetween(has.piece, piece) };
    this.running.has = { piece, path };
    this.current = job;
    Atomics.store(cancelled, 0, 0);
    worker.postMessage({ job: job.name, values: job.values, update } satisfies JobMessage);
  }

  private receive(running: Running, message: WorkerMessage): void {
    if (message.kind === 'stale') this.session.emit('stale', null);
    else if (message.kind === 'progress') this.current?.onProgress?.(message.reached);
    else {
      running.ready = true;
      if (message.kind === 'error') this.current?.reject(new Error(message.message));
      else this.current?.resolve(message.kind === 'result' ? message.result : null);
      clearTimeout(this.grace);
      this.current = undefined;
      this.advance();
    }
  }
}

const threads = new WeakMap<Session, RenderThread>();

/** The thread that renders this window's piece. */
export function threadOf(session: Session): RenderThread {
  const known = threads.get(session);
  if (known) return known;
  const thread = new RenderThread(session);
  threads.set(session, thread);
  session.onClose(() => thread.close());
  return thread;
}
