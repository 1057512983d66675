/** What the browser's file dialog shows of the disk. */
import { existsSync } from 'node:fs';
import { mkdir, readdir, stat } from 'node:fs/promises';
import { homedir } from 'node:os';
import { basename, dirname, join, parse, resolve } from 'node:path';
import type { FileCalls, Folder, Start } from '../../core/bridge/file.ts';
import { InputError, messageOf } from '../../core/graph/problem.ts';

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such folder',
  ENOTDIR: 'it is not a folder',
  EEXIST: 'that name is taken',
  EACCES: 'you are not allowed to',
  EPERM: 'you are not allowed to',
  EROFS: 'the disk is read-only',
};

const refuse = (what: string) => (error: NodeJS.ErrnoException) =>
  Promise.reject(new InputError(`Cannot ${what}: ${REASONS[error.code ?? ''] ?? messageOf(error)}.`));

const expandHome = (path: string): string => path.replace(/^~(?=$|[\\/])/, homedir);

const byName = new Intl.Collator(undefined, { numeric: true }).compare;

export function places(): Start['places'] {
  const home = homedir();
  // `npm start` runs in the package's folder, and tells where it was typed.
  const here = process.env.INIT_CWD ?? process.cwd();
  const usual = ['Documents', 'Music', 'Desktop', 'Downloads'].map((name) => ({ name, path: join(home, name) }));
  const known = [{ name: 'Home', path: home }, ...usual].filter(({ path }) => existsSync(path));
  const isRoot = here === parse(here).root;
  const isKnown = known.some(({ path }) => path === here) || (isRoot && known.length > 0);
  return isKnown ? known : [{ name: basename(here) || here, path: here }, ...known];
}

/** Folders first. Hidden files are left out. */
export async function listFolder(typed: string): Promise<Folder> {
  const path = resolve(expandHome(typed));
  const found = await readdir(path, { withFileTypes: true }).catch(refuse(`open ${path}`));
  const entries: Folder['entries'] = [];
  for (const entry of found.filter(({ name }) => !name.startsWith('.'))) {
    const inside = join(path, entry.name);
    const status = entry.isSymbolicLink() ? await stat(inside).catch(() => undefined) : entry;
    if (status?.isDirectory() || status?.isFile())
      entries.push({ name: entry.name, path: inside, folder: status.isDirectory() });
  }
  entries.sort((a, b) => Number(b.folder) - Number(a.folder) || byName(a.name, b.name));
  return { path, parent: dirname(path) === path ? undefined : dirname(path), entries };
}

export const makeFolder = (path: string): Promise<void> => mkdir(path).catch(refuse(`make the folder ${path}`));

export async function inspectPath(folder: string, name: string): Promise<ReturnType<FileCalls['inspectPath']>> {
  const path = resolve(folder, expandHome(name));
  const status = await stat(path).catch(() => undefined);
  return { path, kind: !status ? 'nothing' : status.isDirectory() ? 'folder' : 'file' };
}
