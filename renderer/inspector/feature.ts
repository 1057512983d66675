import type { Feature } from '../feature.ts';
import { showPanel } from '../shell/panels.ts';
import { usePiece } from '../state/piece.ts';
import { freeze } from './freeze.ts';
import { useHelpShown } from './Header.tsx';
import { Inspector, inspected } from './Inspector.tsx';

export default {
  panels: [{ id: 'inspector', title: 'Inspector', area: 'right', order: 0, component: Inspector }],
  commands: [
    {
      id: 'node.freeze',
      label: 'Freeze into Notes',
      menu: 'Node',
      order: 390,
      keywords: 'bake bounce flatten render',
      enabled: () => usePiece.getState().selection.length === 1,
      run: () => freeze(inspected(usePiece.getState()).id),
    },
    {
      id: 'node.help',
      label: 'Help on This Node',
      menu: 'Help',
      order: 50,
      shortcuts: ['F1'],
      keywords: 'explain documentation',
      run() {
        showPanel('inspector');
        useHelpShown.setState(true);
      },
    },
  ],
} satisfies Feature;
