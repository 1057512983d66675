import type { ExportResult, FormatOptions } from '../../core/bridge/export.ts';
import { formatOf } from '../../core/export/format-names.ts';
import type { Settings } from '../../core/graph/settings.ts';
import type { ScoreTable } from '../../core/score/table.ts';
import { writeWhole } from '../write-whole.ts';

export interface WriteOptions extends FormatOptions {
  signal?: AbortSignal;
  /** Only a sound file takes long enough to call this. */
  onProgress?(fraction: number, secondsLeft: number): void;
}

function* untilAborted<Chunk>(chunks: Iterable<Chunk>, signal: AbortSignal | undefined): Generator<Chunk> {
  for (const chunk of chunks) {
    yield chunk;
    signal?.throwIfAborted();
  }
}

/** Writes a score in the format of the path's extension, whole or not at all. */
export async function writeExport(
  score: ScoreTable,
  settings: Settings,
  path: string,
  { microtones, bits = 24, rate = 48000, normalise = false, signal, onProgress }: WriteOptions,
): Promise<ExportResult> {
  if (formatOf(path) === '.wav') {
    const { exportWav } = await import('../sound/export-wav.ts');
    const options = { bits, rate, normalise, signal, onProgress };
    const { warnings, peak, clipped, seconds } = await exportWav(score, settings, path, options);
    return { warnings, sound: { peak, clipped, seconds } };
  }
  const { exportScore } = await import('../../core/export/formats.ts');
  const { chunks, warnings } = exportScore(score, settings, path, { microtones });
  await writeWhole(path, untilAborted(chunks, signal));
  return { warnings };
}
