import { ContextMenu as Radix } from 'radix-ui';
import { type ReactElement, useState } from 'react';
import { afterClosing, type MenuEntries, MenuItems } from './MenuItems.tsx';

/** The menu that a right click opens on its child, which is one DOM element. */
export function ContextMenu({ commands, children }: { commands: MenuEntries; children: ReactElement }) {
  const [{ onChoose, onCloseAutoFocus }] = useState(afterClosing);
  return (
    <Radix.Root modal={false}>
      <Radix.Trigger asChild>{children}</Radix.Trigger>
      <Radix.Portal>
        <Radix.Content className="menu" collisionPadding={8} onCloseAutoFocus={onCloseAutoFocus}>
          <MenuItems parts={Radix} commands={commands} onChoose={onChoose} />
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}
