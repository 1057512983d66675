/** Writes a score in any format that needs no synthesis. */
import type { Score } from '../api/score.ts';
import { csdText, scoText } from '../csound/text.ts';
import { InputError } from '../graph/problem.ts';
import type { Settings } from '../graph/settings.ts';
import { formatOf } from './format-names.ts';
import { midiBytes } from './midi/write.ts';
import { csvText, jsonText } from './table-text.ts';

export interface Exported {
  chunks: Iterable<Uint8Array | string>;
  /** What the format could not hold, and what was done about it. */
  warnings: string[];
}

/** `score` is in time order and finite, as a rendering's is. `microtones` gives exact pitches in MIDI, by bends. */
export function exportScore(
  score: Score,
  settings: Settings,
  extension: string,
  options: { microtones?: boolean } = {},
): Exported {
  switch (formatOf(extension)) {
    case '.mid':
      return midiBytes(score, settings, options.microtones);
    case '.sco':
      return scoText(score, settings);
    case '.csd':
      return csdText(score, settings);
    case '.json':
      return { chunks: jsonText(score), warnings: [] };
    case '.csv':
      return { chunks: csvText(score), warnings: [] };
    default:
      throw new InputError(`a score cannot be written as ${extension}. Use .mid, .csd, .sco, .json or .csv.`);
  }
}
