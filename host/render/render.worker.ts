/** Holds the node types, a copy of the open piece and the traverser's cache, and does one job at a time. */
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { applyChange } from '../../core/graph/change.ts';
import { emptyPiece, type NodeId } from '../../core/graph/piece.ts';
import { messageOf } from '../../core/graph/problem.ts';
import { Cancelled, Traverser } from '../../core/traverse/traverser.ts';
import { loadNodeTypes } from '../node-types.ts';
import { type Jobs, jobsAt } from './jobs.ts';
import type { JobMessage, WorkerMessage, WorkerSetup } from './messages.ts';
import { WatchedFiles } from './watched-files.ts';

const PROGRESS_MS = 80;
const LOOK_AT_FILES_MS = 1000;

const port = parentPort as MessagePort;
const { plugins, cancelled } = workerData as WorkerSetup;
const send = (message: WorkerMessage, transfers: ArrayBuffer[] = []): void => port.postMessage(message, transfers);

const types = await loadNodeTypes({ plugins });
const files = new WatchedFiles();
const transfers: ArrayBuffer[] = [];
let lastProgress = 0;

const place = {
  piece: emptyPiece(),
  types,
  traverser: new Traverser(types, files),
  transfer: (buffer: ArrayBuffer) => void transfers.push(buffer),
  progress(reached: NodeId | number): void {
    if (Atomics.load(cancelled, 0)) throw new Cancelled();
    if (performance.now() - lastProgress < PROGRESS_MS) return;
    lastProgress = performance.now();
    send({ kind: 'progress', reached });
  },
};
const jobs = jobsAt(place);

port.on('message', async ({ job, values, update }: JobMessage) => {
  if (update && 'change' in update) place.piece = applyChange(place.piece, update.change);
  else if (update) {
    place.piece = update.piece;
    files.moveTo(update.path);
  }
  lastProgress = performance.now();
  try {
    const result = await (jobs[job as keyof Jobs] as (...values: unknown[]) => unknown)(...values);
    send({ kind: 'result', result }, transfers.splice(0));
  } catch (error) {
    send(error instanceof Cancelled ? { kind: 'cancelled' } : { kind: 'error', message: messageOf(error) });
  }
});

setInterval(() => files.haveChanged() && send({ kind: 'stale' }), LOOK_AT_FILES_MS);
send({ kind: 'ready' });
