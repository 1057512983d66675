/** Adding plugins to the plugin folder and taking them out. A plugin appears there whole or not at all. */
import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, rename, rm, writeFile } from 'node:fs/promises';
import { basename, dirname, extname, join, parse } from 'node:path';
import type { Installation, PluginSource } from '../../core/bridge/plugin.ts';
import { InputError, messageOf } from '../../core/graph/problem.ts';
import { type Contents, digestOf, fileContents, folderContents, readContents } from './contents.ts';
import { installedPlugins, pluginFiles } from './installed.ts';
import { setStanding } from './manifest.ts';
import { builtInClash, isSameName } from './type-name.ts';

async function contentsOf(source: PluginSource): Promise<Contents> {
  try {
    if ('path' in source) return await readContents(source.path);
    const name = basename(source.name);
    return 'bytes' in source ? await fileContents(name, source.bytes) : folderContents(name, source.files);
  } catch (error) {
    throw new InputError(`${'path' in source ? source.path : source.name}: ${messageOf(error)}`);
  }
}

/** It keeps its own name where that is free and says something. */
function freeName(folder: string, { name, isFolder }: Contents, type: string, replaced?: string): string {
  const extension = isFolder ? '' : extname(name);
  const taken = pluginFiles(folder).filter((file) => file !== replaced);
  const isFree = (file: string): boolean =>
    !taken.some((other) => isSameName(other, file)) && (file === replaced || !existsSync(join(folder, file)));
  const isTelling = /^\w[\w .-]{0,80}$/.test(name) && !/^(index|main|dist|node_modules|__MACOSX)(\.|$)/.test(name);
  if (isTelling && isFree(name)) return name;
  for (let count = 1; ; count++) {
    const file = `${type}${count > 1 ? `-${count}` : ''}${extension}`;
    if (isFree(file)) return file;
  }
}

/** Writes into a hidden folder and renames, so that a watcher never sees half a plugin. */
async function place(folder: string, file: string, contents: Contents, replaced?: string): Promise<void> {
  await mkdir(folder, { recursive: true });
  const draft = await mkdtemp(join(folder, '.installing-'));
  const [fresh, old] = [join(draft, 'new'), join(draft, 'old')];
  try {
    for (const [path, bytes] of contents.files) {
      await mkdir(dirname(join(fresh, path)), { recursive: true });
      await writeFile(join(fresh, path), bytes, { flush: true });
    }
    if (replaced) await rename(join(folder, replaced), old);
    await rename(contents.isFolder ? fresh : join(fresh, contents.entry), join(folder, file)).catch(async (error) => {
      if (replaced) await rename(old, join(folder, replaced));
      throw error;
    });
  } finally {
    await rm(draft, { recursive: true, force: true });
  }
}

const forget = (path: string): Promise<void> => setStanding(path, { disabled: undefined, trusted: undefined });

/** It is first loaded in the sandbox, and nothing is written unless that works. */
export async function installPlugin(folder: string, source: PluginSource, replace = false): Promise<Installation> {
  const contents = await contentsOf(source);
  const { type: name } = await (await import('./load.ts')).loadPlugin(contents);
  const clash = builtInClash(name);
  if (clash) throw new InputError(`${contents.name}: ${clash}`);
  const rival = (await installedPlugins(folder, [name.toLowerCase()]))
    .sort((a, b) => Number(Boolean(b.type)) - Number(Boolean(a.type)))
    .find(({ info }) => isSameName(info.name, name))?.info;
  if (rival && rival.digest === digestOf(contents)) {
    await setStanding(rival.path, { disabled: undefined });
    return { name, path: rival.path, outcome: 'unchanged' };
  }
  if (rival && !replace) return { name, path: rival.path, outcome: 'clash' };
  const file = freeName(folder, contents, name, rival?.file);
  await place(folder, file, contents, rival?.file).catch((error) => {
    throw new InputError(`${contents.name}: it cannot be written to ${folder}: ${messageOf(error)}`);
  });
  if (rival) await forget(rival.path);
  await forget(join(folder, file));
  return { name, path: join(folder, file), outcome: 'installed' };
}

/** The path of an installed plugin. A name that is not in the folder's own list never reaches the disk. */
export function pathOfPlugin(folder: string, file: string): string {
  if (pluginFiles(folder).includes(file)) return join(folder, file);
  throw new InputError(`${file} is no longer in the plugin folder.`);
}

export async function removePlugin(folder: string, file: string): Promise<void> {
  const path = pathOfPlugin(folder, file);
  await rm(path, { recursive: true });
  await forget(path);
}

/** The installed plugin that has this type or file name. */
export async function findPlugin(folder: string, name: string): Promise<string | undefined> {
  const files = pluginFiles(folder);
  const byType = async () =>
    (await installedPlugins(folder, [name.toLowerCase()])).find(({ info }) => isSameName(info.name, name))?.info.file;
  return (
    files.find((file) => file === name) ?? (await byType()) ?? files.find((file) => isSameName(parse(file).name, name))
  );
}
