/** Finds node types in their folders and loads them. No part of the program imports one by name. */
import { readdirSync } from 'node:fs';
import { parse } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { NodeType } from '../core/api/node.ts';
import type { NodeTypes } from '../core/traverse/prepare.ts';
import { builtPath } from './folders.ts';
import { installedPlugins } from './plugins/installed.ts';

export interface LoadOptions {
  /** The folder of installed plugins. */
  plugins: string;
  /** Loads just the types with these names, in any letter case, if they all exist. */
  only?: Iterable<string>;
}

type Loaded = Map<string, NodeType> & NodeTypes;

async function addPlugins(types: Loaded, folder: string, wanted?: readonly string[]): Promise<void> {
  let plugins = await installedPlugins(folder, wanted);
  const found = plugins.map(({ info }) => info.name.toLowerCase());
  if (wanted?.some((name) => !found.includes(name))) plugins = await installedPlugins(folder);
  const absent = new Map<string, string>();
  types.absent = absent;
  for (const { info, type } of plugins) {
    const reason = info.disabled
      ? `the plugin ${info.name} is disabled. Enable it in the Plugins panel.`
      : `the plugin ${info.name} failed to load: ${info.error}`;
    if (type) types.set(type.type, type);
    else for (const name of [parse(info.file).name, info.name]) absent.set(name.toLowerCase(), reason);
  }
}

export async function loadNodeTypes({ plugins, only }: LoadOptions): Promise<Loaded> {
  const folders = readdirSync(builtPath('nodes'));
  const wanted = only && new Set([...only].map((name) => name.toLowerCase()));
  const chosen = folders.filter((folder) => wanted?.delete(folder.toLowerCase()));
  const isComplete = wanted?.size === 0;
  const modules: { default: NodeType }[] = await Promise.all(
    (isComplete ? chosen : folders).map((folder) => import(pathToFileURL(builtPath('nodes', folder, 'index.js')).href)),
  );
  const types = new Map(modules.map((module) => [module.default.type, module.default]));
  if (!isComplete) await addPlugins(types, plugins, wanted && [...wanted]);
  return types;
}
