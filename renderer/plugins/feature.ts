import type { Feature } from '../feature.ts';
import { PluginsPanel } from './PluginsPanel.tsx';
import { chooseAndInstall, createPlugin, followPlugins } from './plugins.ts';
import { dropFile, listenToFolderDrops, pickFolder } from './uploads.ts';

const feature: Feature = {
  panels: [{ id: 'plugins', title: 'Plugins', area: 'left', order: 50, component: PluginsPanel }],
  commands: [
    {
      id: 'plugins.install',
      label: 'Install Plugin…',
      menu: 'Node',
      order: 900,
      keywords: 'zip',
      run: chooseAndInstall,
    },
    // A page may open a folder picker only on a click or a key of its own, which a native menu's is not.
    { id: 'plugins.install-folder', label: 'Install Plugin Folder…', run: pickFolder },
    { id: 'plugins.new', label: 'New Plugin…', menu: 'Node', order: 910, keywords: 'write script', run: createPlugin },
  ],
  start() {
    followPlugins();
    listenToFolderDrops();
  },
  drop: dropFile,
};

export default feature;
