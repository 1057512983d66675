import { randomBytes } from 'node:crypto';
import { constants } from 'node:fs';
import { access, type FileHandle, open, readdir, realpath, rename, rm, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { InputError } from '../core/graph/problem.ts';

const REASONS: Readonly<Record<string, string>> = {
  ENOSPC: 'the disk is full. Free some space, or choose another disk',
  EDQUOT: 'your disk quota is used up. Free some space, or choose another disk',
  EFBIG: 'the file would be too large for this disk. Choose another disk',
  EACCES: 'you may not write there. Choose another place',
  EPERM: 'you may not write there. Choose another place',
  EROFS: 'the disk is read-only. Choose another disk',
  ENOENT: 'its folder does not exist. Make it, or choose another',
  ENOTDIR: 'a part of its path is not a folder. Choose another place',
  ENAMETOOLONG: 'its name is too long. Choose a shorter one',
};

type Chunk = Uint8Array | string;

/** A draft that nothing has written to for this long was left by a process that was killed. */
const ABANDONED_MS = 3600_000;

const draftPrefix = (target: string): string => `.${basename(target).slice(0, 50)}.`;

async function removeAbandonedDrafts(target: string): Promise<void> {
  const prefix = draftPrefix(target);
  for (const name of await readdir(dirname(target))) {
    if (!name.startsWith(prefix) || !/^[0-9a-f]{8}\.part$/.test(name.slice(prefix.length))) continue;
    const draft = join(dirname(target), name);
    if (Date.now() - (await stat(draft)).mtimeMs > ABANDONED_MS) await rm(draft);
  }
}

/**
 * Writes beside the file, flushes and renames, so that the file is always the old one or the new one whole.
 * `contents` is the chunks, or a function that writes to the open file. If it throws, the old file stays.
 */
export async function writeWhole(
  path: string,
  contents: Iterable<Chunk> | AsyncIterable<Chunk> | ((file: FileHandle) => Promise<void>),
): Promise<void> {
  const target = await realpath(path).catch(() => path);
  const old = await stat(target).catch(() => undefined);
  if (old && !old.isFile())
    throw new InputError(`cannot write ${path}: it is not an ordinary file. Choose another name.`);
  const draft = join(dirname(target), `${draftPrefix(target)}${randomBytes(4).toString('hex')}.part`);
  try {
    if (old) await access(target, constants.W_OK);
    const file = await open(draft, 'wx+');
    try {
      if (typeof contents === 'function') await contents(file);
      else for await (const chunk of typeof contents === 'string' ? [contents] : contents) await file.writeFile(chunk);
      // Some file systems have no modes to keep.
      if (old) await file.chmod(old.mode).catch(() => undefined);
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(draft, target);
    await removeAbandonedDrafts(target).catch(() => undefined);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined);
    // The maker of the contents may fail on a file of its own.
    const { code = '', path: failed = draft } = error as NodeJS.ErrnoException;
    const reason = failed === draft || failed === target ? REASONS[code] : undefined;
    throw reason ? new InputError(`cannot write ${path}: ${reason}.`) : error;
  }
}
