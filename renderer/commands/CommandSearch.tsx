import { Command as Search } from 'cmdk';
import { Dialog } from '../controls/Dialog.tsx';
import type { Command } from '../feature.ts';
import { shortcutText } from './shortcuts.ts';

/** Every typed word must appear. A label that starts with them comes first, and a match only in keywords last. */
function rank(_id: string, typed: string, [label = '', ...others]: string[] = []): number {
  const wanted = typed.toLowerCase().trim();
  const holds = (text: string): boolean => wanted.split(/\s+/).every((word) => text.toLowerCase().includes(word));
  if (label.toLowerCase().startsWith(wanted)) return 1;
  return holds(label) ? 0.6 : holds([label, ...others].join(' ')) ? 0.3 : 0;
}

export function CommandSearch({ commands, close }: { commands: Command[]; close(chosen?: Command): void }) {
  return (
    <Dialog title="Commands" className="command-search" width={520} onClose={() => close()}>
      <Search label="Search commands" filter={rank} loop vimBindings={false}>
        <Search.Input className="text-field" placeholder="What do you want to do?" />
        <Search.List label="Commands">
          <Search.Empty>No command matches.</Search.Empty>
          {commands.map((command) => (
            <Search.Item
              key={command.id}
              value={command.id}
              keywords={[command.label, command.menu ?? '', command.keywords ?? '']}
              onSelect={() => close(command)}
            >
              {command.label}
              <small>{command.menu}</small>
              {command.shortcuts?.[0] && <kbd>{shortcutText(command.shortcuts[0])}</kbd>}
            </Search.Item>
          ))}
        </Search.List>
      </Search>
    </Dialog>
  );
}
