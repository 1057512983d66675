/** Finds node types in their folder and loads them. No part of the program imports one by name. */
import { readdirSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import type { NodeType } from '../core/api/node.ts';
import { builtPath } from './folders.ts';

export interface LoadOptions {
  /** The folder of installed plugins. */
  plugins: string;
  /** Loads just the types with these names, in any letter case, if they all exist. */
  only?: Iterable<string>;
}

export async function loadNodeTypes({ only }: LoadOptions): Promise<Map<string, NodeType>> {
  const folders = readdirSync(builtPath('nodes'));
  const wanted = only && new Set([...only].map((name) => name.toLowerCase()));
  const chosen = folders.filter((folder) => wanted?.has(folder.toLowerCase()));
  const modules: { default: NodeType }[] = await Promise.all(
    (chosen.length === wanted?.size ? chosen : folders).map(
      (folder) => import(pathToFileURL(builtPath('nodes', folder, 'index.js')).href),
    ),
  );
  return new Map(modules.map((module) => [module.default.type, module.default]));
}
