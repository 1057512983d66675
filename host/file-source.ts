/** The files that a piece names. */
import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { dirname, extname, join, resolve } from 'node:path';
import { quoted } from '../core/expression/nearest.ts';
import { InputError, messageOf } from '../core/graph/problem.ts';
import type { FileSource } from '../core/traverse/results.ts';
import { readWhole } from './read-whole.ts';

const MOST_BYTES = 1024 * 2 ** 20;

const plainly = (name: string): string => name.normalize('NFC').toLowerCase();

/** The path of a named file: as named, relative to the piece's folder; else by its base name, in any case, in that folder. */
export function findBeside(folder: string, name: string): string | undefined {
  const portable = name.replaceAll('\\', '/');
  // Even asking after a network path would make Windows call that server, with the user's credentials.
  if (!portable.startsWith('//') && existsSync(resolve(folder, portable))) return resolve(folder, portable);
  const base = plainly(portable.slice(portable.lastIndexOf('/') + 1));
  try {
    const found = readdirSync(folder)
      .sort()
      .find((entry) => plainly(entry) === base);
    return found && existsSync(join(folder, found)) ? join(folder, found) : undefined;
  } catch {
    return undefined;
  }
}

export function filesBeside(piecePath: string | undefined): FileSource {
  const folder = piecePath === undefined ? process.cwd() : dirname(resolve(piecePath));
  return {
    stamp(name) {
      const path = findBeside(folder, name);
      const status = path === undefined ? undefined : statSync(path, { throwIfNoEntry: false });
      return `${path} ${status?.size} ${status?.mtimeMs} ${status?.ctimeMs}`;
    },
    read(name) {
      const path = findBeside(folder, name);
      if (path === undefined) return undefined;
      try {
        // A link would get round the rule that a node reads only its own kinds of file.
        const real = extname(realpathSync(path));
        if (plainly(real) !== plainly(extname(path)) && statSync(path).isFile())
          throw new Error('is a link to another kind of file, and is not read.');
        return readWhole(path, MOST_BYTES);
      } catch (error) {
        throw new InputError(`${quoted(name)} ${messageOf(error)}`);
      }
    },
  };
}
