import { Worker } from 'node:worker_threads';
import type { ExportProgress, ExportRequest, ExportResult } from '../../core/bridge/export.ts';
import type { Piece } from '../../core/graph/piece.ts';
import { InputError } from '../../core/graph/problem.ts';
import { workerPath } from '../folders.ts';

export interface ExportJob {
  piece: Piece;
  piecePath: string | undefined;
  plugins: string;
  request: ExportRequest;
}

/** After `ready` the worker waits for one message before it opens a file. A second message cancels. */
export type FromWorker = { ready: true } | { progress: ExportProgress } | { result: ExportResult } | { error: string };

/** How long a cancelled worker gets to remove its unfinished file. */
const GRACE_MS = 3000;

/** Null if it was cancelled. */
export function runExport(
  job: ExportJob,
  signal: AbortSignal,
  onProgress: (progress: ExportProgress) => void,
): Promise<ExportResult | null> {
  // Graphs may be nested a thousand deep.
  const worker = new Worker(workerPath('export'), { workerData: job, resourceLimits: { stackSizeMb: 32 } });
  let isWriting = false;
  signal.addEventListener('abort', () => {
    if (isWriting) worker.postMessage('cancel');
    setTimeout(() => worker.terminate(), isWriting ? GRACE_MS : 0).unref();
  });
  return new Promise<ExportResult | null>((resolve, reject) => {
    const fail = (message: string): void => (signal.aborted ? resolve(null) : reject(new InputError(message)));
    worker.on('message', (message: FromWorker) => {
      if ('result' in message) resolve(message.result);
      else if ('error' in message) fail(message.error);
      else if ('progress' in message) onProgress(message.progress);
      else if (!signal.aborted) {
        isWriting = true;
        worker.postMessage('write');
        onProgress({ stage: 'writing' });
      }
    });
    worker.on('error', (error) => fail(`the export stopped: ${error.message}`));
    worker.on('exit', () => fail('the export stopped before it had finished. Try again.'));
  }).finally(() => worker.terminate());
}
