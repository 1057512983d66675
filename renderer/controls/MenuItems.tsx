import { Check } from 'lucide-react';
import type { ContextMenu, DropdownMenu, Menubar } from 'radix-ui';
import { commandById, isEnabled, runCommand } from '../commands/run.ts';
import { shortcutText } from '../commands/shortcuts.ts';
import type { Command } from '../feature.ts';

/** A command, the id of one, or `-` for a line. */
export type MenuEntry = Command | string;

/** A function is called when the menu opens. */
export type MenuEntries = readonly MenuEntry[] | (() => readonly MenuEntry[]);

interface Props {
  parts: typeof DropdownMenu | typeof ContextMenu | typeof Menubar;
  commands: MenuEntries;
  onChoose(command: Command): void;
}

/**
 * A chosen command runs once its menu has closed and given the focus back, so that the command can move the focus.
 * The focus goes to the menu's button, unless `takeFocus` puts it elsewhere. Returns the props
 * for the items and for the menu's content.
 */
export function afterClosing(takeFocus?: () => void) {
  let chosen: Command | undefined;
  return {
    onChoose: (command: Command): void => {
      chosen = command;
    },
    onCloseAutoFocus: (event: Event): void => {
      const command = chosen;
      chosen = undefined;
      if (!command) return;
      if (takeFocus) event.preventDefault();
      takeFocus?.();
      queueMicrotask(() => runCommand(command));
    },
  };
}

export function MenuItems({ parts: { Item, CheckboxItem, Separator }, commands, onChoose }: Props) {
  let lines = 0;
  return (typeof commands === 'function' ? commands() : commands).map((entry) => {
    if (entry === '-') return <Separator key={`line ${++lines}`} className="menu-line" />;
    const command = typeof entry === 'string' ? commandById(entry) : entry;
    if (!command) return null;
    const checked = command.checked?.();
    const Row = checked === undefined ? Item : CheckboxItem;
    return (
      <Row
        key={command.id}
        className="menu-item"
        disabled={!isEnabled(command)}
        onSelect={() => onChoose(command)}
        {...(checked === undefined ? {} : { checked })}
      >
        {checked && <Check className="menu-check" size={13} aria-hidden />}
        {command.label}
        {command.shortcuts?.[0] && <kbd aria-hidden>{shortcutText(command.shortcuts[0])}</kbd>}
      </Row>
    );
  });
}
