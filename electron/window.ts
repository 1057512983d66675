/** One editor window, and its session with the host. */
import { BrowserWindow, nativeTheme } from 'electron';
import type { DesktopCalls, NativeMenu } from '../core/bridge/desktop.ts';
import type { Handlers } from '../core/bridge/index.ts';
import type { CallMessage, HostMessage } from '../core/bridge/wire.ts';
import { builtPath } from '../host/folders.ts';
import { type Connection, connectWindow } from '../host/handlers/index.ts';
import type { SessionOptions } from '../host/session.ts';
import { BRIDGE, HELLO } from './channels.ts';
import { chooseFile } from './dialogs.ts';
import { showMenus } from './menus.ts';
import { isPage, PAGE } from './page.ts';

/** A page that crashes again this soon is left alone, so that it cannot crash for ever. */
const RELOAD_AGAIN_MS = 10_000;

/** The sessions that are open or still writing their recovery copies. */
export const connections = new Set<Connection>();

interface WindowOptions extends SessionOptions {
  /** Opens an empty piece instead of the sample. */
  empty?: boolean;
  /** The composer has chosen to keep a window that was to close. */
  onKept(): void;
}

export function openWindow(options: WindowOptions): void {
  const window = new BrowserWindow({
    width: 1440,
    height: 900,
    minWidth: 960,
    minHeight: 600,
    title: 'Tacet',
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#15161a' : '#eeede9',
    webPreferences: {
      preload: builtPath('electron', 'preload.cjs'),
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      // Playback must go on behind other windows, and Electron would otherwise download a dictionary.
      backgroundThrottling: false,
      spellcheck: false,
    },
  });
  const page = window.webContents;
  let connection: Connection | undefined;
  /** Set while the page is running, and so can be asked about unsaved work. */
  let menus: NativeMenu[] | undefined;
  let hung = false;
  let lastCrash = 0;

  const send = (message: HostMessage): void => void (window.isDestroyed() || page.send(BRIDGE, message));
  const offerMenus = (): void => menus && showMenus(menus, (id) => send({ event: 'command', payload: id }));

  function disconnect(): void {
    const ending = connection;
    connection = menus = undefined;
    void ending?.close().then(() => connections.delete(ending));
  }

  const handlers: Handlers<DesktopCalls> = {
    chooseFile: (choice, folder) => chooseFile(window, choice, folder),
    describeWindow(state) {
      menus = state.menus;
      if (window.isFocused() || BrowserWindow.getAllWindows().length === 1) offerMenus();
      nativeTheme.themeSource = state.theme;
      if (process.platform !== 'darwin') return;
      window.setDocumentEdited(state.unsaved);
      window.setRepresentedFilename(state.path ?? '');
    },
    newWindow: () => openWindow({ ...options, file: undefined, empty: true }),
    closeWindow: (agreed) => (agreed ? window.destroy() : options.onKept()),
  };

  page.ipc.on(HELLO, ({ senderFrame }) => {
    if (!isPage(senderFrame?.url)) return;
    disconnect();
    // An answer to the page before a reload must not reach the one after it.
    const own: Connection = connectWindow(options, (message) => connection === own && send(message), handlers);
    connection = own;
    connections.add(own);
  });
  page.ipc.on(
    BRIDGE,
    ({ senderFrame }, message: CallMessage) => isPage(senderFrame?.url) && connection?.receive(message),
  );

  page.setWindowOpenHandler(() => ({ action: 'deny' }));
  page.on('will-navigate', (event) => event.preventDefault());
  page.on('will-attach-webview', (event) => event.preventDefault());
  // The new page offers the recovery copy that the old one's session leaves.
  page.on('render-process-gone', () => {
    disconnect();
    if (Date.now() - lastCrash > RELOAD_AGAIN_MS) setTimeout(() => window.isDestroyed() || page.reload());
    lastCrash = Date.now();
  });

  window.on('focus', offerMenus);
  window.on('unresponsive', () => (hung = true));
  window.on('responsive', () => (hung = false));
  window.on('close', (event) => {
    if (!menus || hung) return;
    event.preventDefault();
    send({ event: 'closing', payload: null });
  });
  window.on('closed', disconnect);
  void window.loadURL(options.empty ? `${PAGE}#new` : PAGE);
}
