import './commands.css';
import { showDialog } from '../controls/ask.tsx';
import type { Command, Feature } from '../feature.ts';
import { showPanel, usePanels } from '../shell/panels.ts';
import { CommandSearch } from './CommandSearch.tsx';
import { allCommands, isEnabled, menus, runCommand } from './run.ts';
import { ShortcutList } from './ShortcutList.tsx';

const SEARCH = 'help.search';

async function search(): Promise<void> {
  const inOrder = new Set([...menus().flatMap(({ groups }) => groups.flat()), ...allCommands()]);
  const panels = usePanels.getState().panels.map(({ id, title }) => ({
    id: `panel ${id}`,
    label: `Show ${title}`,
    keywords: 'panel tab',
    run: () => showPanel(id),
  }));
  const commands = [...inOrder, ...panels].filter((command) => command.id !== SEARCH && isEnabled(command));
  const chosen = await showDialog<Command>((close) => <CommandSearch commands={commands} close={close} />);
  if (!chosen) return;
  // The dialog gives the focus back first, since a command may act on the view that has it, or move it.
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  await runCommand(chosen);
}

export default {
  commands: [
    { id: SEARCH, label: 'Search Commands…', menu: 'Help', order: 0, shortcuts: ['Mod+K', 'Mod+Shift+P'], run: search },
    {
      id: 'help.shortcuts',
      label: 'Keyboard Shortcuts',
      menu: 'Help',
      order: 1,
      shortcuts: ['?', 'Mod+/'],
      keywords: 'keys',
      run: () => showDialog((close) => <ShortcutList close={close} />),
    },
  ],
} satisfies Feature;
