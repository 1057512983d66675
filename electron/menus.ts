/** The native menu bar, made from the page's list of commands. */
import { Menu, type MenuItemConstructorOptions } from 'electron';
import type { NativeItem, NativeMenu } from '../core/bridge/desktop.ts';

const IS_MAC = process.platform === 'darwin';
const LINE: MenuItemConstructorOptions = { type: 'separator' };

/** The page handles the keys, and the menu only shows them. macOS would also take a bare key from a text field. */
function acceleratorOf(shortcut: string | undefined): string | undefined {
  if (!shortcut || (IS_MAC && !shortcut.startsWith('Mod+'))) return undefined;
  return shortcut
    .replace('Mod+', 'CmdOrCtrl+')
    .replace('Arrow', '')
    .replace(/(^|\+)\+$/, '$1Plus');
}

function itemOf(item: NativeItem, run: (id: string) => void): MenuItemConstructorOptions {
  if ('role' in item) return { role: item.role };
  const { id, label, shortcut, enabled, checked } = item;
  return {
    id,
    label: label.replaceAll('&', '&&'),
    enabled,
    ...(checked === undefined ? {} : { type: 'checkbox', checked }),
    accelerator: acceleratorOf(shortcut),
    registerAccelerator: false,
    click: () => run(id),
  };
}

const EXTRAS: Readonly<Record<string, MenuItemConstructorOptions[]>> = {
  File: IS_MAC ? [LINE, { role: 'close' }] : [LINE, { role: 'close' }, { role: 'quit' }],
  View: [LINE, { role: 'togglefullscreen' }],
};

export function showMenus(menus: readonly NativeMenu[], run: (id: string) => void): void {
  const template = menus.map(
    ({ label, groups }): MenuItemConstructorOptions => ({
      label,
      submenu: [
        ...groups.flatMap((group) => [LINE, ...group.map((item) => itemOf(item, run))]).slice(1),
        ...(EXTRAS[label] ?? []),
      ],
    }),
  );
  if (IS_MAC) {
    template.splice(-1, 0, { role: 'windowMenu' });
    template.unshift({ role: 'appMenu' });
  }
  Menu.setApplicationMenu(Menu.buildFromTemplate(template));
}
