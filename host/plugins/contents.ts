/** A plugin's files, read once into memory: what is checked, trusted and run is the same bytes. */
import { createHash } from 'node:crypto';
import { readdirSync, statSync } from 'node:fs';
import { basename, extname, join, posix, resolve } from 'node:path';
import { isPluginPart, PLUGIN_SIZE } from '../../core/bridge/plugin.ts';
import { InputError, messageOf } from '../../core/graph/problem.ts';
import { readWhole } from '../read-whole.ts';
import { PLUGIN_LIMITS, within } from './limits.ts';

export const SCRIPT_EXTENSIONS = ['.js', '.mjs', '.ts'];

export interface Contents {
  /** Of its file or folder. */
  name: string;
  isFolder: boolean;
  /** By their paths within it, with forward slashes. */
  files: Map<string, Uint8Array>;
  entry: string;
}

export const isScript = (name: string): boolean =>
  SCRIPT_EXTENSIONS.includes(extname(name).toLowerCase()) && !name.endsWith('.d.ts');

export const isArchive = (name: string): boolean => /\.zip$/i.test(name);

/** UTF-8, or the UTF-16 with a mark that some Windows programs save. */
export function textOf(bytes: Uint8Array = new Uint8Array()): string {
  const mark = bytes[0] * 256 + bytes[1];
  return new TextDecoder(mark === 0xfffe ? 'utf-16le' : mark === 0xfeff ? 'utf-16be' : 'utf-8').decode(bytes);
}

/** Gives a function to call with each file's size, which refuses as soon as there is too much. */
function sizeCheck(): (bytes: number) => void {
  let [count, total] = [0, 0];
  return (bytes) => {
    total += bytes;
    if (++count > PLUGIN_SIZE.files)
      throw new InputError(`it holds more than ${PLUGIN_SIZE.files} files, which is the limit for a plugin.`);
    if (!(total <= PLUGIN_SIZE.bytes))
      throw new InputError(
        `it is too large: its files come to more than ${PLUGIN_SIZE.bytes / 2 ** 20} MB, which is the limit for a plugin.`,
      );
  };
}

/** A path from an archive or a browser, which must mean the same inside the plugin's folder on every system. */
function safePath(given: string): string {
  const path = given.replaceAll('\\', '/');
  const parts = path.split('/');
  const shown = JSON.stringify(given.slice(0, 200));
  if (path.startsWith('/') || /^[a-z]:/i.test(path) || parts.includes('..'))
    throw new InputError(`it holds the path ${shown}, which leaves the plugin's folder. Do not use it.`);
  const isOdd = (part: string): boolean =>
    part !== '.' && /[\p{Cc}<>:"|?*]|[. ]$|^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/iu.test(part);
  if (path.length > 200 || parts.some(isOdd))
    throw new InputError(`it holds the path ${shown}, which not every system can store. Rename that file.`);
  return posix.normalize(path);
}

function entryOf(files: Map<string, Uint8Array>, name: string): string {
  let main: unknown;
  try {
    main = JSON.parse(textOf(files.get('package.json'))).main;
  } catch {
    // Most plugins have no package.json.
  }
  const named = ['index', name].flatMap((stem) => SCRIPT_EXTENSIONS.map((extension) => stem + extension));
  const scripts = [...files.keys()].filter(isScript);
  const entry = [posix.normalize(String(main)), ...named].find((file) => scripts.includes(file));
  if (entry || scripts.length === 1) return entry ?? scripts[0];
  throw new InputError('it has no index.js, index.mjs or index.ts. Give its main file one of those names.');
}

export function folderContents(name: string, given: Iterable<[path: string, bytes: Uint8Array]>): Contents {
  const check = sizeCheck();
  let entries = [...given]
    .map(([path, bytes]) => [safePath(path), bytes] as const)
    .filter(([path]) => path.split('/').every(isPluginPart));
  // An archive usually wraps everything in one folder.
  const wrapper = entries[0]?.[0].match(/^[^/]+\//)?.[0];
  if (wrapper && entries.every(([path]) => path.startsWith(wrapper)))
    entries = entries.map(([path, bytes]) => [path.slice(wrapper.length), bytes]);
  const seen = new Set<string>();
  for (const [path, bytes] of entries) {
    check(bytes.length);
    if (seen.has(path.toLowerCase())) throw new InputError(`it holds ${JSON.stringify(path)} twice. Remove one.`);
    seen.add(path.toLowerCase());
  }
  const files = new Map(entries.sort(([a], [b]) => (a < b ? -1 : 1)));
  return { name, isFolder: true, files, entry: entryOf(files, name) };
}

async function unpack(bytes: Uint8Array): Promise<[string, Uint8Array][]> {
  const { unzipSync } = await import('fflate');
  const check = sizeCheck();
  const filter = ({ name, size, originalSize }: { name: string; size: number; originalSize: number }): boolean => {
    const path = safePath(name);
    if (path.endsWith('/') || !path.split('/').every(isPluginPart)) return false;
    check(Math.max(size, originalSize));
    return true;
  };
  try {
    // No file is unpacked past the size that it states, but one that lies about it can still take long.
    return Object.entries(within(PLUGIN_LIMITS.graceSeconds, () => unzipSync(bytes, { filter })));
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`it is not a zip archive that can be read (${messageOf(error) || 'it takes too long'}).`);
  }
}

export async function fileContents(name: string, bytes: Uint8Array): Promise<Contents> {
  sizeCheck()(bytes.length);
  if (isArchive(name)) return folderContents(name.replace(/\.zip$/i, ''), await unpack(bytes));
  if (!isScript(name)) throw new InputError('it is no plugin, which is a .js, .mjs or .ts file, a folder or a .zip.');
  return { name, isFolder: false, files: new Map([[name, bytes]]), entry: name };
}

/** The files in a folder. Links are passed over, since they could lead out of it. */
export function filesIn(folder: string): string[] {
  const check = sizeCheck();
  const walk = (inside: string): string[] =>
    readdirSync(join(folder, inside), { withFileTypes: true }).flatMap((entry) => {
      const path = posix.join(inside, entry.name);
      if (!isPluginPart(entry.name) || !(entry.isFile() || entry.isDirectory())) return [];
      check(entry.isFile() ? statSync(join(folder, path)).size : 0);
      return entry.isFile() ? [path] : walk(path);
    });
  return walk('');
}

export async function readContents(path: string): Promise<Contents> {
  const name = basename(resolve(path));
  const status = statSync(path, { throwIfNoEntry: false });
  if (status?.isDirectory())
    return folderContents(
      name,
      filesIn(path).map((file) => [file, readWhole(join(path, file))]),
    );
  sizeCheck()(status?.size ?? 0);
  return fileContents(name, readWhole(path));
}

export const textsOf = ({ files }: Contents): string[] =>
  [...files].filter(([file]) => isScript(file)).map(([, bytes]) => textOf(bytes));

/** Equal only for the same files. A lone file's name is no part of it, but its language is. */
export function digestOf({ files, isFolder, entry }: Contents): string {
  const hash = createHash('sha256').update(isFolder ? entry : extname(entry));
  for (const [file, bytes] of files) hash.update(`\0${isFolder ? file : ''}\0${bytes.length}\0`).update(bytes);
  return hash.digest('hex');
}
