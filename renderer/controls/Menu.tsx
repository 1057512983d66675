import { DropdownMenu } from 'radix-ui';
import { type ReactElement, useState } from 'react';
import { afterClosing, type MenuEntries, MenuItems } from './MenuItems.tsx';

/** A menu that drops from its child, which is a Button or an IconButton. */
export function Menu({ commands, children }: { commands: MenuEntries; children: ReactElement }) {
  const [{ onChoose, onCloseAutoFocus }] = useState(afterClosing);
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>{children}</DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content className="menu" align="start" sideOffset={4} onCloseAutoFocus={onCloseAutoFocus}>
          <MenuItems parts={DropdownMenu} commands={commands} onChoose={onChoose} />
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}
