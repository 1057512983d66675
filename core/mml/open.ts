/** From the bytes of a file to a piece, whatever its encoding and dialect. */
import type { Declared } from '../api/node.ts';
import { LIMITS } from '../graph/limits.ts';
import { InputError } from '../graph/problem.ts';
import { readSilence, silenceDialectOf } from '../silence/read.ts';
import { decode } from './decode.ts';
import { type Read, readMml } from './read.ts';
import { foreignBytes, foreignText } from './recognise.ts';

export interface Opened extends Read {
  /** A file of Silence's is never saved over, since Silence could not read the result. */
  dialect: 'tacet' | 'silence';
}

function refuse(fault: string | undefined): void {
  if (fault) throw new InputError(`this file ${fault}`, { line: 1 });
}

export function openMml(bytes: Uint8Array, declarations: ReadonlyMap<string, Declared>): Opened {
  if (bytes.length > LIMITS.fileBytes)
    refuse(`is past the limit of ${LIMITS.fileBytes / 2 ** 20} MB for MML. Keep its notes in a MIDI file.`);
  refuse(foreignBytes(bytes));
  const { text, warnings } = decode(bytes);
  refuse(foreignText(text));
  const silence = silenceDialectOf(text);
  const read = silence ? readSilence(text, silence, declarations) : readMml(text, declarations);
  return { ...read, warnings: [...warnings, ...read.warnings], dialect: silence ? 'silence' : 'tacet' };
}
