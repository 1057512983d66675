/** `tacet render`: a piece as a file in the format of its extension, or as JSON on standard output. */
import { FORMAT_EXTENSIONS, formatOf } from '../../core/export/format-names.ts';
import { jsonText } from '../../core/export/table-text.ts';
import { protectFiles, protectNamedFiles } from '../export/protect-sources.ts';
import { renderFile } from './render-file.ts';
import { UsageError, warn } from './report.ts';

export interface RenderCommandOptions {
  output?: string;
  seed?: number;
  until?: number;
  input?: string;
  plugins: string;
  microtones?: boolean;
  bits?: 16 | 24;
  rate?: 44100 | 48000;
  normalise?: boolean;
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

export async function render(file: string, options: RenderCommandOptions): Promise<void> {
  const { output } = options;
  if (output === undefined) return print(jsonText((await renderFile(file, options)).rendering.score));

  const format = formatOf(output);
  if (!format)
    throw new UsageError(`cannot tell the format of ${output}. End its name with ${FORMAT_EXTENSIONS.join(', ')}.`);
  protectFiles(output, [file, options.input]);
  const { piece, rendering, settings } = await renderFile(file, options);
  protectNamedFiles(output, piece, file);
  const { exportScore } = await import('../../core/export/formats.ts');
  const { writeWhole } = await import('../write-whole.ts');
  const { chunks, warnings } = exportScore(rendering.score, settings, format, options);
  await writeWhole(output, chunks);
  for (const warning of warnings) warn(file, warning);
}
