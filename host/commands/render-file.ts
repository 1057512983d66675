import { spawnSync } from 'node:child_process';
import { DEEP_STACK, OUT_OF_STACK } from '../../core/graph/limits.ts';
import type { Piece } from '../../core/graph/piece.ts';
import { type Settings, settingsOf } from '../../core/graph/settings.ts';
import type { Rendering, RenderOptions } from '../../core/traverse/results.ts';
import { Traverser } from '../../core/traverse/traverser.ts';
import { filesBeside } from '../file-source.ts';
import { readPieceFile } from '../piece-file.ts';
import { readTakeFile } from '../take-file.ts';
import { about, report, warn } from './report.ts';

export interface FileOptions extends Pick<RenderOptions, 'seed' | 'until' | 'preview' | 'unordered'> {
  plugins: string;
  /** The file of a take. */
  input?: string;
}

/** A running process cannot enlarge its stack. Nothing has been printed or written yet, so the command can simply be run again. */
function startAgainWithDeepStack(): void {
  const option = `--stack-size=${DEEP_STACK}`;
  if (process.execArgv.includes(option)) return;
  process.exit(
    spawnSync(process.execPath, [...process.execArgv, option, ...process.argv.slice(1)], { stdio: 'inherit' }).status ??
      1,
  );
}

/** Reads and renders a piece. It prints the warnings, and throws if there are errors. */
export async function renderFile(
  file: string,
  options: FileOptions,
): Promise<{ piece: Piece; rendering: Rendering; settings: Settings }> {
  const { plugins, seed, until, preview, unordered, input } = options;
  const take = input === undefined ? undefined : await about(input, () => readTakeFile(input));
  const opened = await readPieceFile(file, plugins);
  const { piece, types, warnings } = opened;
  const rendering = new Traverser(types, filesBeside(file)).render(piece, { seed, until, preview, unordered, take });
  if (rendering.problems.some(({ message }) => message === OUT_OF_STACK)) startAgainWithDeepStack();
  report(file, [...warnings, ...rendering.problems], opened);
  if (take && !rendering.live) warn(file, 'no node listens to inputs, so the take changes nothing.');
  return { piece, rendering, settings: settingsOf(piece) };
}
