import { closeSync, constants, fstatSync, openSync, readSync } from 'node:fs';
import { LIMITS } from '../core/graph/limits.ts';
import { InputError } from '../core/graph/problem.ts';

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file. Check its name',
  ENOTDIR: 'there is no such file. Check its name',
  EACCES: 'you may not read it. Check its permissions',
  EPERM: 'you may not read it. Check its permissions',
  EISDIR: 'it is a folder. Name a file in it',
};

/** The contents of an ordinary file. It never waits on a pipe or a device, and refuses a file past the limit unread. */
export function readWhole(path: string, mostBytes: number = LIMITS.fileBytes): Uint8Array {
  let file: number | undefined;
  try {
    file = openSync(path, constants.O_RDONLY | (constants.O_NONBLOCK ?? 0));
    const status = fstatSync(file);
    if (status.isDirectory()) throw new InputError(`cannot be read: ${REASONS.EISDIR}.`);
    if (!status.isFile()) throw new InputError('cannot be read: it is a pipe or a device, not an ordinary file.');
    if (status.size > mostBytes) {
      throw new InputError(
        `is ${Math.ceil(status.size / 2 ** 20)} MB, past the limit of ${mostBytes / 2 ** 20} MB for such a file. Split it.`,
      );
    }
    const bytes = new Uint8Array(status.size);
    let filled = 0;
    for (let got = 1; got > 0 && filled < bytes.length; filled += got)
      got = readSync(file, bytes, filled, bytes.length - filled, filled);
    return bytes.subarray(0, filled);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw code ? new InputError(`cannot be read: ${REASONS[code] ?? message}.`) : error;
  } finally {
    if (file !== undefined) closeSync(file);
  }
}
