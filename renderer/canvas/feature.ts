import type { Feature } from '../feature.ts';
import { Canvas } from './Canvas.tsx';
import { listenToClipboard } from './clipboard.ts';
import { COMMANDS } from './commands.ts';
import { watchKeys } from './focus.ts';
import { followSelection } from './selection.ts';
import { dropFile } from './transfer.ts';

export default {
  panels: [{ id: 'canvas', title: 'Canvas', area: 'centre', order: 10, component: Canvas }],
  commands: COMMANDS,
  drop: dropFile,
  start() {
    watchKeys();
    listenToClipboard();
    followSelection();
  },
} satisfies Feature;
