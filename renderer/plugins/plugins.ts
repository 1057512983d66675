/** The installed plugins, and what the composer can do with them. */
import { create } from 'zustand';
import { PLUGIN_EXTENSIONS, type PluginInfo, type PluginSource } from '../../core/bridge/plugin.ts';
import { messageOf } from '../../core/graph/problem.ts';
import { call, on, onReconnect } from '../bridge.ts';
import { notifyFailure } from '../commands/run.ts';
import { ask, confirm } from '../controls/ask.tsx';
import { chooseFile } from '../files/choose.ts';
import { showPanel } from '../shell/panels.ts';
import { dismiss, notify, useNotices } from '../state/notices.ts';
import { useRendered } from '../state/rendered.ts';

interface PluginsState {
  /** Undefined until the host has been asked, which is not done before it is needed. */
  folder?: string;
  installed: readonly PluginInfo[];
  examples: readonly PluginInfo[];
}

export const usePlugins = create<PluginsState>(() => ({ installed: [], examples: [] }));

const SHOW = { label: 'Show plugins', run: () => showPanel('plugins') };

let lastAsked = 0;

export async function fetchPlugins(): Promise<void> {
  const asked = ++lastAsked;
  const answer = await call('plugins');
  if (asked === lastAsked) usePlugins.setState(answer);
}

export async function fetchExamples(): Promise<void> {
  if (usePlugins.getState().examples.length === 0) usePlugins.setState({ examples: await call('examplePlugins') });
}

const failures = (): string[] =>
  usePlugins
    .getState()
    .installed.flatMap(({ name, error }) => (error ? [`The plugin ${name} did not load. ${error}`] : []));

async function reload(): Promise<void> {
  // A node's stamp follows its text, which has not changed, so its preview must be asked for afresh.
  useRendered.setState(({ reports }) => ({
    reports: Object.fromEntries(Object.entries(reports).map(([id, report]) => [id, { ...report, stamp: '' }])),
  }));
  const before = failures();
  await fetchPlugins();
  const now = failures();
  for (const { id, text } of useNotices.getState().notices)
    if (before.includes(text) && !now.includes(text)) dismiss(id);
  for (const text of now) if (!before.includes(text)) notify(text, 'warning', SHOW);
}

export function followPlugins(): void {
  on('pluginsChanged', () => void reload().catch(notifyFailure));
  onReconnect(() => void reload().catch(notifyFailure));
}

export async function install(source: PluginSource, replace = false): Promise<void> {
  const { name, path, outcome } = await call('installPlugin', source, replace).catch((error) => {
    throw new Error(`The plugin was not installed. ${messageOf(error)}`);
  });
  if (outcome === 'installed') notify(`${name} is installed, and is now among the nodes.`, 'info', SHOW);
  else if (outcome === 'unchanged') notify(`${name} is already installed.`, 'info', SHOW);
  else {
    const message = `Another plugin named ${name} is installed, at ${path}. Replacing it deletes it, with any changes that you have made to it.`;
    if (await confirm({ title: `Replace ${name}?`, message, action: 'Replace', danger: true }))
      await install(source, true);
  }
}

export async function chooseAndInstall(): Promise<void> {
  const path = await chooseFile({ mode: 'open', title: 'Install Plugin', extensions: PLUGIN_EXTENSIONS });
  if (path) await install({ path });
}

export async function createPlugin(): Promise<void> {
  const name = await ask({
    title: 'New Plugin',
    message: 'Tacet writes a short working processor into the plugin folder, for you to change in any text editor.',
    label: 'Name of the node',
    value: 'MyNode',
    action: 'Create',
    check: (text) =>
      /^[A-Za-z][\w -]*$/.test(text.trim()) ? undefined : 'Start with a letter, then use letters and digits.',
  });
  if (name === undefined) return;
  notify(`Edit ${await call('newPlugin', name.trim())}. Each time that you save it, the piece is rendered again.`);
  showPanel('plugins');
}

export async function remove({ name, file, path }: PluginInfo): Promise<void> {
  const message = `This deletes ${path}. Pieces keep their ${name} nodes, which play again if it is reinstalled.`;
  if (await confirm({ title: `Remove ${name}?`, message, action: 'Remove', danger: true }))
    await call('removePlugin', file);
}

export async function trust({ name, file, digest }: PluginInfo, trusted: boolean): Promise<void> {
  const message =
    'A trusted plugin runs faster because it runs outside the sandbox, where it could read and change your files and use the network. Trust only code that you have written or read. Any change to its files ends the trust.';
  if (trusted && !(await confirm({ title: `Trust ${name}?`, message, action: 'Trust', danger: true }))) return;
  await call('trustPlugin', file, (trusted && digest) || null);
}
