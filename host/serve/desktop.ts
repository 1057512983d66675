/** Finding Electron's binary, fetching it once, and running the desktop shell in it. */
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { builtPath, userPath } from '../folders.ts';

const FETCH_MS = 10 * 60_000;
/** After a fetch has failed, starts within this time go straight to the browser. */
const FETCH_AGAIN_MS = 24 * 3600_000;
/** A shell that fails sooner than this never showed a window. */
const START_MS = 5000;

/** The folder of the `electron` package. Importing the package itself would start its download. */
export function electronPackage(): string | undefined {
  try {
    return dirname(createRequire(import.meta.url).resolve('electron/package.json'));
  } catch {
    return undefined;
  }
}

export function electronBinary(folder: string): string | undefined {
  const note = join(folder, 'path.txt');
  const binary = existsSync(note) ? join(folder, 'dist', readFileSync(note, 'utf8').trim()) : undefined;
  return binary && existsSync(binary) ? binary : undefined;
}

export const hasDisplay = (): boolean =>
  process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);

/** Undefined if it ended well; otherwise the last thing that it said. */
async function failureOf(child: ChildProcess): Promise<string | undefined> {
  let said = '';
  child.stderr?.on('data', (text) => (said = (said + text).slice(-2000)));
  const [code, signal] = await once(child, 'close').catch((error: Error) => [error.message]);
  return code === 0 ? undefined : said.trim().split('\n').at(-1) || String(signal ?? code);
}

async function fetchBinary(folder: string): Promise<void> {
  const note = userPath('electron-fetch-failed');
  if (existsSync(note) && Date.now() - Number(readFileSync(note, 'utf8')) < FETCH_AGAIN_MS) return;
  if (process.stderr.isTTY) console.error('Fetching Electron, which is done once…');
  await failureOf(spawn(process.execPath, [join(folder, 'install.js')], { stdio: 'ignore', timeout: FETCH_MS }));
  if (electronBinary(folder)) return;
  try {
    mkdirSync(userPath(), { recursive: true });
    writeFileSync(note, String(Date.now()));
  } catch {
    // Without the note, the next start only tries again.
  }
}

/** Runs the desktop editor to its end. Returns why it could not be opened, if it could not. */
export async function runDesktop(values: string[], folder = electronPackage()): Promise<string | undefined> {
  const { ELECTRON_RUN_AS_NODE: _, ...env } = process.env;
  if (!hasDisplay()) return 'There is no display for a window';
  if (!folder) return 'Electron is not installed';
  if (!electronBinary(folder)) await fetchBinary(folder);
  const binary = electronBinary(folder);
  if (!binary) return 'Electron could not be fetched';
  const started = Date.now();
  const shell = spawn(binary, [builtPath('electron', 'main.js'), ...values], {
    env,
    stdio: ['ignore', 'inherit', 'pipe'],
  });
  const failure = await failureOf(shell);
  if (failure === undefined) return undefined;
  if (Date.now() - started < START_MS) return `Electron did not start (${failure})`;
  console.error(`Tacet stopped: ${failure}. Start it again to recover any unsaved work.`);
  process.exitCode = 1;
  return undefined;
}
