/** `tacet render`: a piece as a file in the format of its extension, or as JSON on standard output. */

import type { FormatOptions } from '../../core/bridge/export.ts';
import { FORMAT_EXTENSIONS, formatOf } from '../../core/export/format-names.ts';
import { jsonText } from '../../core/export/table-text.ts';
import { progressText, soundText } from '../../core/export/wording.ts';
import { protectFiles, protectNamedFiles } from '../export/protect-sources.ts';
import { renderFile } from './render-file.ts';
import { UsageError, warn } from './report.ts';

export interface RenderCommandOptions extends FormatOptions {
  output?: string;
  seed?: number;
  until?: number;
  input?: string;
  plugins: string;
}

/** Waits for each chunk to be taken, and stops quietly when the reader has gone, as after `| head`. */
async function print(chunks: Iterable<string>): Promise<void> {
  // The write's callback is told too; with no listener the event would end the process with a stack trace.
  process.stdout.on('error', () => undefined);
  for (const chunk of chunks) {
    const error = await new Promise<NodeJS.ErrnoException | null | undefined>((done) =>
      process.stdout.write(chunk, done),
    );
    if (error?.code === 'EPIPE') return;
    if (error) throw error;
  }
}

/** Rewrites one line of a terminal. A log gets none of it. */
function showStatus(text: string): void {
  if (process.stderr.isTTY) process.stderr.write(`\r${text}\x1b[K`);
}

const showProgress = (fraction: number, secondsLeft: number): void => showStatus(progressText(fraction, secondsLeft));

/** On Ctrl+C, lets the work remove its unfinished file before the process ends. A second Ctrl+C ends it at once. */
async function interruptible<Result>(work: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
  const stopping = new AbortController();
  const stop = (): void => stopping.abort();
  process.once('SIGINT', stop);
  try {
    return await work(stopping.signal);
  } finally {
    process.off('SIGINT', stop);
    if (stopping.signal.aborted) process.kill(process.pid, 'SIGINT');
  }
}

export async function render(file: string, options: RenderCommandOptions): Promise<void> {
  const { output } = options;
  if (output === undefined) return print(jsonText((await renderFile(file, options)).rendering.score));

  const format = formatOf(output);
  if (!format)
    throw new UsageError(`cannot tell the format of ${output}. End its name with ${FORMAT_EXTENSIONS.join(', ')}.`);
  protectFiles(output, [file, options.input]);
  const { piece, rendering, settings } = await renderFile(file, options);
  protectNamedFiles(output, piece, file);
  const { writeExport } = await import('../export/write-export.ts');
  const { warnings, sound } = await interruptible((signal) =>
    writeExport(rendering.score, settings, output, { ...options, signal, onProgress: showProgress }),
  ).finally(() => showStatus(''));
  for (const warning of warnings) warn(file, warning);
  if (sound) process.stderr.write(`${output}: ${soundText(sound)}\n`);
}
