/** The plugins in a folder. Each loads or fails on its own. */
import { readdirSync, statSync } from 'node:fs';
import { join, parse } from 'node:path';
import type { NodeType } from '../../core/api/node.ts';
import { isPluginPart, type PluginInfo } from '../../core/bridge/plugin.ts';
import { messageOf } from '../../core/graph/problem.ts';
import { type Contents, digestOf, isArchive, isScript, readContents, textOf, textsOf } from './contents.ts';
import { standingOf } from './manifest.ts';
import { builtInClash, isSameName } from './type-name.ts';

export interface Plugin {
  info: PluginInfo;
  /** Unless it is disabled or has an error. */
  type?: NodeType;
}

export function pluginFiles(folder: string): string[] {
  const isPlugin = (name: string): boolean => {
    try {
      return isScript(name) || isArchive(name) || statSync(join(folder, name)).isDirectory();
    } catch {
      return false;
    }
  };
  try {
    return readdirSync(folder).filter(isPluginPart).filter(isPlugin).sort();
  } catch {
    return [];
  }
}

/** By path, so that a plugin is loaded once for each of its versions. */
const loaded = new Map<string, { key: string; type: Promise<NodeType> }>();

function typeOf(path: string, contents: Contents, digest: string, isTrusted: boolean): Promise<NodeType> {
  const key = `${digest} ${isTrusted}`;
  const known = loaded.get(path);
  if (known?.key === key) return known.type;
  const type = import('./load.ts').then(({ loadPlugin }) => loadPlugin(contents, isTrusted));
  loaded.set(path, { key, type });
  return type;
}

/** The type that a plugin seems to declare, for one that is not run or does not load. */
function likelyType(contents: Contents): string | undefined {
  const entry = textOf(contents.files.get(contents.entry));
  const found = [entry, ...textsOf(contents)].map((text) =>
    /\btype["']?\s*:\s*["'`]([A-Z][A-Za-z0-9]*)["'`]/.exec(text),
  );
  return found.find(Boolean)?.[1].slice(0, 64);
}

async function open(folder: string, file: string, mentioning?: readonly string[]): Promise<Plugin | undefined> {
  const path = join(folder, file);
  const { disabled = false, trusted } = standingOf(path);
  const info: PluginInfo = { file, path, name: parse(file).name, disabled, trust: 'sandboxed' };
  let contents: Contents | undefined;
  try {
    contents = await readContents(path);
    const texts = mentioning && textsOf(contents).map((text) => text.toLowerCase());
    if (texts && !texts.some((text) => mentioning.some((name) => text.includes(name)))) return undefined;
    info.name = likelyType(contents) ?? info.name;
    info.digest = digestOf(contents);
    if (trusted) info.trust = trusted === info.digest ? 'trusted' : 'lapsed';
    if (disabled) return { info };
    const type = await typeOf(path, contents, info.digest, info.trust === 'trusted');
    const { description, version, author } = type;
    return { info: { ...info, name: type.type, description, version, author }, type };
  } catch (error) {
    return { info: { ...info, error: contents ? messageOf(error) : `${file}: ${messageOf(error)}` } };
  }
}

/** With `mentioning`, only those whose text holds one of these lower-case names, so that no other can delay a piece. */
export async function installedPlugins(folder: string, mentioning?: readonly string[]): Promise<Plugin[]> {
  const plugins: Plugin[] = [];
  for (const file of pluginFiles(folder)) {
    const plugin = await open(folder, file, mentioning);
    if (!plugin) continue;
    const { name } = plugin.info;
    const rival = plugins.find(({ type }) => type && isSameName(type.type, name))?.info.file;
    const clash =
      plugin.type && (builtInClash(name) ?? (rival && `the name ${name} clashes with ${rival}. Remove one.`));
    plugins.push(clash ? { info: { ...plugin.info, error: `${file}: ${clash}` } } : plugin);
  }
  return plugins;
}
