import { type LucideIcon, Maximize, Network, Plus, ZoomIn, ZoomOut } from 'lucide-react';
import { memo } from 'react';
import { commandById, runCommand } from '../commands/run.ts';
import { IconButton } from '../controls/IconButton.tsx';

const TOOLS: Readonly<Record<string, LucideIcon>> = {
  'add-node': Plus,
  tidy: Network,
  fit: Maximize,
  'canvas-zoom-out': ZoomOut,
  'canvas-zoom-in': ZoomIn,
};

export const Toolbar = memo(function Toolbar() {
  return (
    <div className="canvas-toolbar">
      {Object.entries(TOOLS).map(([id, icon]) => {
        const { label = '', shortcuts } = commandById(id) ?? {};
        return (
          <IconButton key={id} label={label} icon={icon} shortcut={shortcuts?.[0]} onClick={() => runCommand(id)} />
        );
      })}
    </div>
  );
});
