import { join } from 'node:path';
import type { Handlers } from '../../core/bridge/index.ts';
import type { PluginCalls } from '../../core/bridge/plugin.ts';
import { InputError } from '../../core/graph/problem.ts';
import { builtPath } from '../folders.ts';
import { findPlugin, installPlugin, pathOfPlugin, removePlugin } from '../plugins/install.ts';
import { installedPlugins } from '../plugins/installed.ts';
import { setStanding } from '../plugins/manifest.ts';
import { typeFrom, writeTemplate } from '../plugins/template.ts';
import { watchPlugins } from '../plugins/watch.ts';
import { threadOf } from '../render/thread.ts';
import type { Session } from '../session.ts';

export function pluginHandlers(session: Session): Handlers<PluginCalls> {
  const folder = session.plugins;
  const watcher = watchPlugins(folder, () => {
    threadOf(session).restart();
    session.emit('pluginsChanged', null);
    session.emit('stale', null);
  });
  session.onClose(watcher.stop);
  const infosIn = async (some: string) => (await installedPlugins(some)).map(({ info }) => info);

  return {
    plugins: async () => ({ folder, installed: await infosIn(folder) }),
    examplePlugins: () => infosIn(builtPath('example-plugins')),
    installPlugin: (source, replace) => installPlugin(folder, source, replace).finally(watcher.look),
    removePlugin: (file) => removePlugin(folder, file).finally(watcher.look),

    async newPlugin(name) {
      const type = typeFrom(name);
      if (await findPlugin(folder, type)) throw new InputError(`A plugin named ${type} is installed already.`);
      const path = join(folder, `${type}.js`);
      await writeTemplate(type, path).finally(watcher.look);
      return path;
    },

    enablePlugin: (file, enabled) =>
      setStanding(pathOfPlugin(folder, file), { disabled: !enabled || undefined }).finally(watcher.look),
    trustPlugin: (file, digest) =>
      setStanding(pathOfPlugin(folder, file), { trusted: digest ?? undefined }).finally(watcher.look),
  };
}
