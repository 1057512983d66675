/** Sound files. Csound runs in a worker, which is stopped if the export is cancelled or the orchestra hangs. */
import { Worker } from 'node:worker_threads';
import type { Score } from '../../core/api/score.ts';
import { DIMENSIONS } from '../../core/api/space.ts';
import { hasOwnOrchestra } from '../../core/csound/orchestra.ts';
import { InputError } from '../../core/graph/problem.ts';
import type { Settings } from '../../core/graph/settings.ts';
import { workerPath } from '../folders.ts';
import { writeWhole } from '../write-whole.ts';
import type { WavJob, WavReport } from './render-wav.ts';
import type { WavOutcome, WavWork } from './wav.worker.ts';
import type { WavFormat } from './wav-file.ts';

export interface WavOptions extends WavFormat {
  /** Brings the peak to -1 dB. */
  normalise: boolean;
  /** Cancels the export, which then fails with the signal's reason and leaves no file. */
  signal?: AbortSignal;
  onProgress?(fraction: number, secondsLeft: number): void;
  /** Seconds without a hundredth of a second of sound, after which a piece's own orchestra is taken to hang. */
  patience?: number;
}

const TICK_SECONDS = 0.2;

/** Gives the seconds that are left, or 0 while it is too early to say. Csound's start is slow, and is not counted. */
function estimator(): (fraction: number) => number {
  let first: { fraction: number; time: number } | undefined;
  return (fraction) => {
    const time = performance.now() / 1000;
    first ??= { fraction, time };
    if (time - first.time < 1 || fraction === first.fraction) return 0;
    return ((time - first.time) * (1 - fraction)) / (fraction - first.fraction);
  };
}

async function runWorker(job: WavJob, { signal, onProgress, patience = 10 }: WavOptions): Promise<WavReport> {
  signal?.throwIfAborted();
  const progress = new Float64Array(new SharedArrayBuffer(16));
  // The flags of a program that uses Tacet as a library, such as --input-type, may not suit a worker.
  const worker = new Worker(workerPath('wav'), { workerData: { job, progress } satisfies WavWork, execArgv: [] });
  const finished = new AbortController();
  let timer: NodeJS.Timeout | undefined;
  try {
    return await new Promise<WavReport>((resolve, reject) => {
      signal?.addEventListener('abort', () => reject(signal.reason), { signal: finished.signal });
      worker.on('error', reject).on('message', (outcome: WavOutcome) => {
        if ('report' in outcome) resolve(outcome.report);
        else if (outcome.place) reject(new InputError(outcome.message, outcome.place));
        else reject(Object.assign(new Error(outcome.message), { code: outcome.code }));
      });
      // Ticks are counted rather than time measured, so that a machine that has slept is not taken for a hang.
      let ticks = 0;
      const secondsLeft = estimator();
      let lastStep = { count: 0, tick: 0 };
      timer = setInterval(() => {
        const [count, fraction] = progress;
        ticks++;
        if (count === 0 || count !== lastStep.count) lastStep = { count, tick: ticks };
        if (fraction > 0) onProgress?.(fraction, secondsLeft(fraction));
        if (!hasOwnOrchestra(job.settings) || (ticks - lastStep.tick) * TICK_SECONDS < patience) return;
        const message = `the piece's orchestra made no progress for ${patience} s, and was stopped. Look for a loop in it that never ends, or clear it to use the built-in sounds.`;
        reject(new InputError(message, { property: 'orchestra' }));
      }, TICK_SECONDS * 1000);
    });
  } finally {
    clearInterval(timer);
    finished.abort();
    await worker.terminate();
  }
}

/** The file appears whole or not at all. */
export async function exportWav(
  score: Score,
  settings: Settings,
  path: string,
  options: WavOptions,
): Promise<WavReport> {
  const { bits, rate, normalise } = options;
  const data = { count: score.count, columns: DIMENSIONS.map((name) => score.column(name)) };
  let report!: WavReport;
  await writeWhole(path, async (file) => {
    report = await runWorker({ score: data, settings, bits, rate, normalise, file: file.fd }, options);
  });
  options.onProgress?.(1, 0);
  return report;
}
