/** What the bridge carries besides when the editor runs in Electron. */
import type { CallMessage, HostMessage } from './wire.ts';

export interface FileChoice {
  mode: 'open' | 'save';
  title: string;
  /** With the dot. When saving, the first is added to a name that has none of them. */
  extensions: readonly string[];
  /** The name to suggest. */
  name?: string;
}

/** What the Edit menu of any program does to a text field, and the shortcut of each. */
export const TEXT_ROLES = {
  undo: 'Mod+Z',
  redo: 'Mod+Shift+Z',
  cut: 'Mod+X',
  copy: 'Mod+C',
  paste: 'Mod+V',
  selectAll: 'Mod+A',
} as const;

export type NativeItem =
  | { id: string; label: string; shortcut?: string; enabled: boolean; checked?: boolean }
  | { role: keyof typeof TEXT_ROLES };

export interface NativeMenu {
  label: string;
  /** A line parts the groups. */
  groups: NativeItem[][];
}

export interface DesktopCalls {
  chooseFile(choice: FileChoice, folder: string): string | undefined;
  describeWindow(state: {
    menus: NativeMenu[];
    path?: string;
    unsaved: boolean;
    theme: 'light' | 'dark' | 'system';
  }): void;
  newWindow(): void;
  /** The answer to `closing`. */
  closeWindow(agreed: boolean): void;
}

export interface DesktopEvents {
  /** An item of a native menu was chosen. */
  command: string;
  /** The composer wants to close the window. */
  closing: null;
}

/** What the preload script gives the page, as `window.tacet`. */
export interface Desktop {
  send(message: CallMessage): void;
  listen(listener: (message: HostMessage) => void): void;
  /** Empty for a file that is not on the disk. */
  pathOf(file: File): string;
}

/** A typed name, with the first of these extensions if it has none of them. */
export const withExtension = (name: string, extensions: readonly string[]): string =>
  extensions.length === 0 || extensions.some((extension) => name.toLowerCase().endsWith(extension))
    ? name
    : name + extensions[0];
