import type { GraphNode } from '../../core/graph/piece.ts';
import type { Feature } from '../feature.ts';
import { showPanel } from '../shell/panels.ts';
import { usePiece } from '../state/piece.ts';
import { freeze } from './freeze.ts';
import { useHelpShown } from './Header.tsx';
import { Inspector, inspected } from './Inspector.tsx';
import { canReroll, rerollNodes } from './reroll.ts';

function selectedRandom(): GraphNode[] {
  const { piece, selection } = usePiece.getState();
  return selection.map((id) => piece.nodes[id]).filter(canReroll);
}

export default {
  panels: [{ id: 'inspector', title: 'Inspector', area: 'right', order: 0, component: Inspector }],
  commands: [
    {
      id: 'node.reroll',
      label: 'Reroll',
      menu: 'Node',
      order: 380,
      shortcuts: ['R'],
      keywords: 'random seed dice again',
      enabled: () => selectedRandom().length > 0,
      run: () => rerollNodes(selectedRandom()),
    },
    {
      id: 'node.freeze',
      label: 'Freeze into notes',
      menu: 'Node',
      order: 390,
      keywords: 'bake bounce flatten render',
      enabled: () => usePiece.getState().selection.length === 1,
      run: () => freeze(inspected(usePiece.getState()).id),
    },
    {
      id: 'node.help',
      label: 'Help on this node',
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
