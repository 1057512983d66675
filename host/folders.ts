/** Where the program finds its own parts, and keeps the user's. */
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import envPaths from 'env-paths';

/**
 * The package's folder. Built code runs from dist/host or dist/electron, and tests run this file from host/.
 * In a packaged app, worker threads cannot read the archive, so everything is read from its unpacked twin.
 */
const PACKAGE = fileURLToPath(new URL(import.meta.url.endsWith('.ts') ? '..' : '../..', import.meta.url)).replace(
  /app\.asar(?=[\\/])/,
  'app.asar.unpacked',
);

/** A path under dist/. */
export const builtPath = (...parts: string[]): string => join(PACKAGE, 'dist', ...parts);

/** The bundle of host/…/NAME.worker.ts. */
export const workerPath = (name: string): string => builtPath('host', `${name}.worker.js`);

export const SAMPLES_FOLDER = join(PACKAGE, 'mml-samples');

/** A path in the user's folder of settings, recovery copies and plugins. TACET_HOME moves that folder. */
export const userPath = (...parts: string[]): string =>
  join(process.env.TACET_HOME || envPaths('tacet', { suffix: '' }).data, ...parts);
