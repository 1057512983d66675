/** What a plugin may use. */
import { createContext, Script } from 'node:vm';

export const PLUGIN_LIMITS = {
  /** Seconds for loading, and for a function that only looks at properties, such as `summary`. */
  loadSeconds: 2,
  /** Seconds for one call, or for all steps of a finite arrangement together. */
  runSeconds: 10,
  /** Seconds more on the clock after which a call that cannot be interrupted is cut off. */
  graceSeconds: 20,
  memoryBytes: 512 * 2 ** 20,
};

function processorSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

/** It is spent only when the processor's time agrees with the clock, so that a busy or sleeping machine fails no plugin. */
export class Budget {
  private used = 0;
  private since?: number;
  private readonly processorAtStart = processorSeconds();

  constructor(readonly seconds: number) {}

  start(): void {
    this.since = performance.now();
  }

  stop(): void {
    this.used = this.elapsed;
    this.since = undefined;
  }

  private get elapsed(): number {
    return this.used + (this.since === undefined ? 0 : (performance.now() - this.since) / 1000);
  }

  get isSpent(): boolean {
    return this.elapsed > this.seconds && processorSeconds() - this.processorAtStart > this.seconds;
  }
}

export class CutOff extends Error {}

let watchdog: { script: Script; scope: { work?: () => unknown } } | undefined;

/** Throws `CutOff` if the work takes longer, wherever it is then. It starts a thread, so it is not for tight loops. */
export function within<T>(seconds: number, work: () => T): T {
  watchdog ??= { script: new Script('work()'), scope: createContext({}) };
  const { script, scope } = watchdog;
  scope.work = work;
  try {
    return script.runInContext(scope, { timeout: Math.ceil(seconds * 1000), displayErrors: false });
  } catch (error) {
    throw (error as NodeJS.ErrnoException | null)?.code === 'ERR_SCRIPT_EXECUTION_TIMEOUT' ? new CutOff() : error;
  } finally {
    scope.work = undefined;
  }
}
