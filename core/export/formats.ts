/** Writes a score in any format that needs no synthesis. */
import type { Score } from '../api/score.ts';
import { InputError } from '../graph/problem.ts';
import type { Settings } from '../graph/settings.ts';
import { formatOf } from './format-names.ts';
import { csvText, jsonText } from './table-text.ts';

export interface Exported {
  chunks: Iterable<Uint8Array | string>;
  /** What the format could not hold, and what was done about it. */
  warnings: string[];
}

export interface ExportOptions {
  /** MIDI only: exact pitches, by bends. */
  microtones?: boolean;
}

/** `score` is in time order. */
export function exportScore(
  score: Score,
  _settings: Settings,
  extension: string,
  _options: ExportOptions = {},
): Exported {
  switch (formatOf(extension)) {
    case '.json':
      return { chunks: jsonText(score), warnings: [] };
    case '.csv':
      return { chunks: csvText(score), warnings: [] };
    default:
      throw new InputError(`a score cannot be written as ${extension}. Use .mid, .csd, .sco, .json or .csv.`);
  }
}
