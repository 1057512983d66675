import { Copy, ShieldCheck, ShieldOff, Trash2 } from 'lucide-react';
import type { PluginInfo } from '../../core/bridge/plugin.ts';
import { call } from '../bridge.ts';
import { notifyFailure } from '../commands/run.ts';
import { Button } from '../controls/Button.tsx';
import { IconButton } from '../controls/IconButton.tsx';
import { Switch } from '../controls/Switch.tsx';
import { notify } from '../state/notices.ts';
import { remove, trust } from './plugins.ts';

const STANDING = {
  sandboxed: 'In the sandbox',
  trusted: 'Trusted: no sandbox',
  lapsed: 'Changed, so back in the sandbox',
};

export function PluginHeading({ name, version, author }: PluginInfo) {
  const credit = [version, author && `by ${author}`].filter(Boolean).join(' ');
  return (
    <div className="plugin-heading" title={`${name} ${credit}`}>
      <strong>{name}</strong> <span>{credit}</span>
    </div>
  );
}

export function PluginRow({ plugin }: { plugin: PluginInfo }) {
  const { name, file, path, description, error, disabled } = plugin;
  const isTrusted = plugin.trust === 'trusted';
  const Shield = isTrusted ? ShieldOff : ShieldCheck;
  const copyPath = () => navigator.clipboard.writeText(path).then(() => notify(`Copied ${path}`), notifyFailure);
  return (
    <li className="plugin" aria-label={name} data-disabled={disabled || undefined}>
      <div className="plugin-line">
        <PluginHeading {...plugin} />
        <IconButton label={`Remove ${name}`} icon={Trash2} onClick={() => remove(plugin).catch(notifyFailure)} />
        <Switch
          label={`Enable ${name}`}
          title={disabled ? 'Disabled' : 'Enabled'}
          checked={!disabled}
          onChange={(enabled) => call('enablePlugin', file, enabled).catch(notifyFailure)}
        />
      </div>
      {disabled ? <p>Disabled: none of its code is run.</p> : description && <p>{description}</p>}
      {error && <p className="plugin-error">{error}</p>}
      <div className="plugin-line plugin-detail">
        <code title={path}>{file}</code>
        <IconButton label={`Copy the path of ${name}`} icon={Copy} onClick={copyPath} />
      </div>
      {(isTrusted || !(error || disabled)) && (
        <div className="plugin-line plugin-detail" data-trusted={isTrusted || undefined}>
          <Shield size={13} aria-hidden />
          <span>{STANDING[plugin.trust]}</span>
          <Button variant="quiet" onClick={() => trust(plugin, !isTrusted).catch(notifyFailure)}>
            {isTrusted ? 'End trust' : 'Trust…'}
          </Button>
        </div>
      )}
    </li>
  );
}
