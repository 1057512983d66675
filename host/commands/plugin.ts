import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { PluginInfo } from '../../core/bridge/plugin.ts';
import { suggestion } from '../../core/expression/nearest.ts';
import { messageOf } from '../../core/graph/problem.ts';
import { builtPath } from '../folders.ts';
import { isScript } from '../plugins/contents.ts';
import { findPlugin, installPlugin, removePlugin } from '../plugins/install.ts';
import { installedPlugins } from '../plugins/installed.ts';
import { typeFrom, writeTemplate } from '../plugins/template.ts';
import { Reported, UsageError } from './report.ts';

interface Options {
  plugins: string;
}

export async function create(name: string, { output, plugins }: Options & { output?: string }): Promise<void> {
  const type = typeFrom(name);
  const path = output ?? join(plugins, `${type}.js`);
  if (!isScript(path)) throw new UsageError(`${path} must end in .js, .mjs or .ts.`);
  await writeTemplate(type, path);
  const isInstalled = dirname(resolve(path)) === plugins;
  const next = isInstalled ? 'Saving it reloads it.' : `Install it with: tacet plugin install ${path}`;
  console.log(`Wrote the processor ${type} to ${path}. ${next}`);
}

export async function install(given: string, { plugins }: Options): Promise<void> {
  const example = builtPath('example-plugins', `${given}.ts`);
  const source = /^\w+$/.test(given) && !existsSync(given) && existsSync(example) ? example : given;
  const { name, path, outcome } = await installPlugin(plugins, { path: source }).catch((error) => {
    throw new Reported(`${messageOf(error).replace(/\.?$/, '.')} Nothing was installed.`);
  });
  if (outcome === 'clash')
    throw new Reported(
      `${given}: the name ${name} clashes with a plugin that is already installed, at ${path}. To replace that one, first run: tacet plugin remove ${name}`,
    );
  console.log(outcome === 'installed' ? `Installed ${name} at ${path}` : `${name} is already installed at ${path}`);
}

const stateOf = ({ disabled, error, trust }: PluginInfo): string =>
  disabled ? 'disabled' : error ? 'failed' : trust === 'trusted' ? 'trusted' : 'sandboxed';

export async function list({ plugins }: Options): Promise<void> {
  const infos = (await installedPlugins(plugins)).map(({ info }) => info);
  if (infos.length === 0) console.error(`No plugins are installed in ${plugins}`);
  const rows = infos.map((info) => [info.name, info.version || '-', info.author || '-', stateOf(info), info.path]);
  rows.forEach((row, at) => {
    const cells = row.map((cell, column) => cell.padEnd(Math.max(...rows.map((other) => other[column].length))));
    console.log(cells.join('  ').trimEnd());
    if (infos[at].error) console.log(`  ${infos[at].error}`);
  });
}

export async function remove(name: string, { plugins }: Options): Promise<void> {
  const file = await findPlugin(plugins, name);
  if (!file) {
    const names = (await installedPlugins(plugins)).map(({ info }) => info.name);
    throw new Reported(`${name}: no such plugin is installed in ${plugins}.${suggestion(name, names)}`);
  }
  await removePlugin(plugins, file);
  console.log(`Removed ${join(plugins, file)}`);
}
