import { FilePlus2, FolderPlus, PackagePlus } from 'lucide-react';
import { useEffect } from 'react';
import { notifyFailure, runCommand } from '../commands/run.ts';
import { Button } from '../controls/Button.tsx';
import { IconButton } from '../controls/IconButton.tsx';
import { PluginHeading, PluginRow } from './PluginRow.tsx';
import { fetchExamples, fetchPlugins, install, usePlugins } from './plugins.ts';
import './plugins.css';

export function PluginsPanel() {
  const { folder, installed, examples } = usePlugins();
  useEffect(() => void fetchPlugins().then(fetchExamples).catch(notifyFailure), []);
  const offered = examples.filter((example) => !installed.some(({ name }) => name === example.name));
  return (
    <div className="plugins">
      <div className="plugins-tools">
        <Button
          icon={PackagePlus}
          title="Install a .js, .mjs, .ts or .zip file"
          onClick={() => runCommand('plugins.install')}
        >
          Install…
        </Button>
        <IconButton
          icon={FolderPlus}
          label="Install a plugin folder"
          onClick={() => runCommand('plugins.install-folder')}
        />
        <IconButton icon={FilePlus2} label="Write a new plugin" onClick={() => runCommand('plugins.new')} />
      </div>
      {installed.length > 0 && (
        <ul aria-label="Installed plugins">
          {installed
            .toSorted((a, b) => a.name.localeCompare(b.name))
            .map((plugin) => (
              <PluginRow key={plugin.file} plugin={plugin} />
            ))}
        </ul>
      )}
      {offered.length > 0 && (
        <>
          <h3>Examples</h3>
          <ul aria-label="Example plugins">
            {offered.map((example) => (
              <li key={example.file} className="plugin">
                <div className="plugin-line">
                  <PluginHeading {...example} />
                  <Button
                    aria-label={`Install ${example.name}`}
                    onClick={() => install({ path: example.path }).catch(notifyFailure)}
                  >
                    Install
                  </Button>
                </div>
                <p>{example.description}</p>
              </li>
            ))}
          </ul>
        </>
      )}
      {folder && (
        <p className="plugins-end">
          A plugin adds a node, and runs in a sandbox with no files or network. To install one, drop it on the window or
          copy it into <code>{folder}</code>
        </p>
      )}
    </div>
  );
}
