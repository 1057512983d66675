/** What runs a plugin's JavaScript: QuickJS, or Node's own engine for a plugin that the user trusts. */
import { readFileSync } from 'node:fs';
import { constants, createContext, runInContext } from 'node:vm';
import { builtPath } from '../folders.ts';
import type { Host } from './crossing.ts';

export interface EngineHost extends Omit<Host, 'compile'> {
  entry: string;
  /** The text of a function expression. */
  scriptOf(file: string): string;
  shouldStop(): boolean;
}

/** The guest was stopped, or could not even report its fault. The engine can be used again. */
export class Stopped extends Error {
  constructor(
    message: string,
    readonly trace: string,
  ) {
    super(message);
  }
}

export interface Engine {
  /** Any error but `Stopped` leaves the engine unfit for use. */
  call(request: string): string;
  /** It holds so much memory that it should be replaced. */
  readonly isSwollen: boolean;
  dispose(): void;
}

export interface Engines {
  start(host: EngineHost): Engine;
  /** Asks that later engines have fresh memory. */
  renew(): void;
}

/** An expression for the guest's `start` function. */
export const guestScript = (): string =>
  `(() => {${readFileSync(builtPath('sandbox', 'guest.js'), 'utf8')}\nreturn guest.start;})()`;

/** The plugin has globals of its own, so that it renders as it does in the sandbox. They are no barrier to it. */
export const nativeEngines: Engines = {
  start({ ask, take, give, entry, scriptOf }) {
    const scope = createContext(constants.DONT_CONTEXTIFY, { microtaskMode: 'afterEvaluate' });
    const run = (script: string, filename: string) => runInContext(script, scope, { filename, displayErrors: false });
    const host: Host = {
      ask,
      take,
      give: (buffer) => give(new Uint8Array(buffer).slice().buffer),
      compile: (file) => run(scriptOf(file), file),
    };
    return { call: run(guestScript(), 'tacet')(host, entry), isSwollen: false, dispose() {} };
  },
  renew() {},
};
