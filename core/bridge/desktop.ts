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

export interface NativeMenu {
  label: string;
  /** A line parts the groups. */
  groups: { id: string; label: string; shortcut?: string; enabled: boolean; checked?: boolean }[][];
}

export interface DesktopCalls {
  chooseFile(choice: FileChoice, folder: string): string | undefined;
  setMenus(menus: NativeMenu[]): void;
  describeWindow(state: { path?: string; unsaved: boolean; theme: 'light' | 'dark' | 'system' }): void;
  newWindow(): void;
  /** The answer to `closing`. */
  closeWindow(agreed: boolean): void;
  /** Does to the focused text field what the Edit menu of any program would. */
  editText(action: 'undo' | 'redo' | 'cut' | 'copy' | 'paste' | 'selectAll'): void;
}

export interface DesktopEvents {
  /** An item of a native menu was chosen. */
  command: string;
  /** The composer wants to close a window that has unsaved work. */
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
