/** Tries the piece's orchestra in a worker of its own, and keeps what Csound last said of it. */
import { create } from 'zustand';
import type { OrchestraProblem } from '../../core/csound/messages.ts';
import { hasOwnOrchestra, type OrchestraText } from '../../core/csound/orchestra.ts';
import type { Verdict } from '../../core/csound/trial.ts';
import { messageOf } from '../../core/graph/problem.ts';
import { csoundModule } from '../playback/csound-module.ts';
import { isSameOrchestra } from '../playback/settings.ts';

/** The problems of the text that was last tried or played. */
export const useOrchestraProblems = create<{ text?: OrchestraText; problems: readonly OrchestraProblem[] }>(() => ({
  problems: [],
}));

/** Adds to what is known of this text, since playing can find what a trial did not. */
export function showProblems(text: OrchestraText, found: readonly OrchestraProblem[]): void {
  useOrchestraProblems.setState((known) => {
    const before = known.text && isSameOrchestra(known.text, text) ? known.problems : [];
    const isNew = ({ message, line }: OrchestraProblem) =>
      !before.some((other) => other.message === message && other.line === line);
    return { text, problems: [...before, ...found.filter(isNew)] };
  });
}

const PATIENCE_MS = 5000;

const failed = (message: string): Verdict => ({ playable: false, problems: [{ message, property: 'orchestra' }] });

let trial: { text: OrchestraText; verdict: Promise<Verdict | undefined>; cancel: AbortController } | undefined;

async function tryInWorker(text: OrchestraText, signal: AbortSignal): Promise<Verdict | undefined> {
  if (!hasOwnOrchestra(text)) return { playable: true, problems: [] };
  const module = await csoundModule();
  if (signal.aborted) return undefined;
  const worker = new Worker(new URL('./check.worker.ts', import.meta.url), { type: 'module' });
  let timer: ReturnType<typeof setTimeout> | undefined;
  return new Promise<Verdict | undefined>((resolve) => {
    signal.onabort = () => resolve(undefined);
    worker.onerror = () => resolve(failed('Csound could not be started to try it'));
    worker.onmessage = ({ data }: MessageEvent<Verdict | 'started'>) => {
      if (data !== 'started') resolve(data);
      else timer = setTimeout(resolve, PATIENCE_MS, failed('it does not finish. Look for a loop that never ends'));
    };
    worker.postMessage({ module, text });
  }).finally(() => {
    clearTimeout(timer);
    worker.terminate();
  });
}

/** Undefined if another text is tried before this one is done. */
export async function checkOrchestra(text: OrchestraText): Promise<Verdict | undefined> {
  if (!trial || !isSameOrchestra(trial.text, text)) {
    trial?.cancel.abort();
    const cancel = new AbortController();
    trial = { text, cancel, verdict: tryInWorker(text, cancel.signal).catch((error) => failed(messageOf(error))) };
  }
  const verdict = await trial.verdict;
  if (verdict) showProblems(text, verdict.problems);
  return verdict;
}
