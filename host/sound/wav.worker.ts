import { readFileSync } from 'node:fs';
import { parentPort, workerData } from 'node:worker_threads';
import { InputError, messageOf } from '../../core/graph/problem.ts';
import { builtPath } from '../folders.ts';
import { renderWav, type WavJob, type WavReport } from './render-wav.ts';

export interface WavWork {
  job: WavJob;
  /** Shared with the host: the steps made so far, and the share of the work that they are. */
  progress: Float64Array;
}

export type WavOutcome = { report: WavReport } | { message: string; place?: InputError['place']; code?: string };

function work({ job, progress }: WavWork): WavOutcome {
  const module = new WebAssembly.Module(readFileSync(builtPath('csound', 'csound.wasm')));
  progress[0] = 1;
  try {
    const report = renderWav(module, job, (fraction) => {
      progress[0]++;
      progress[1] = fraction;
    });
    return { report };
  } catch (error) {
    if (error instanceof InputError) return { message: error.message, place: error.place };
    return { message: messageOf(error), code: (error as NodeJS.ErrnoException).code };
  }
}

parentPort?.postMessage(work(workerData));
