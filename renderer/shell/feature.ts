import type { Command, Feature } from '../feature.ts';
import { redo, undo, usePiece } from '../state/piece.ts';
import { setPreference, type ThemeChoice, themeChoice } from '../state/preferences.ts';
import { joinDesktop } from './desktop.ts';
import { showProblems } from './Problems.tsx';
import { type Area, hideArea, usePanels } from './panels.ts';

const theme = (choice: ThemeChoice, label: string, order: number): Command => ({
  id: `view.theme.${choice}`,
  label,
  menu: 'View',
  order,
  keywords: 'appearance colours mode',
  checked: () => themeChoice() === choice,
  run: () => setPreference('theme', choice),
});

const area = (name: Area, label: string, shortcut: string, order: number): Command => ({
  id: `view.area.${name}`,
  label,
  menu: 'View',
  order,
  shortcuts: [shortcut],
  keywords: 'show hide toggle sidebar',
  checked: () => !usePanels.getState().hidden[name],
  run: () => hideArea(name, !usePanels.getState().hidden[name]),
});

export default {
  commands: [
    {
      id: 'edit.undo',
      label: 'Undo',
      menu: 'Edit',
      order: 0,
      shortcuts: ['Mod+Z'],
      enabled: () => usePiece.getState().past.length > 0,
      run: undo,
    },
    {
      id: 'edit.redo',
      label: 'Redo',
      menu: 'Edit',
      order: 1,
      shortcuts: ['Mod+Shift+Z', 'Mod+Y'],
      enabled: () => usePiece.getState().future.length > 0,
      run: redo,
    },
    area('left', 'Left Panel', 'Alt+1', 800),
    area('bottom', 'Bottom Panel', 'Alt+2', 801),
    area('right', 'Right Panel', 'Alt+3', 802),
    {
      id: 'view.problems',
      label: 'Problems',
      menu: 'View',
      order: 810,
      shortcuts: ['F8'],
      keywords: 'errors warnings',
      run: showProblems,
    },
    theme('light', 'Light Theme', 900),
    theme('dark', 'Dark Theme', 901),
    theme('system', 'System Theme', 902),
  ],
  start: joinDesktop,
} satisfies Feature;
