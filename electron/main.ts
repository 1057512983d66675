/** The desktop shell. The host runs in this process. */
import { mkdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { app, BrowserWindow, Menu } from 'electron';
import { userPath } from '../host/folders.ts';
import type { SessionOptions } from '../host/session.ts';
import { declareScheme, servePage } from './page.ts';
import { connections, openWindow } from './window.ts';

/** Unpackaged, the first argument that is no switch is this script. */
function readArguments(): SessionOptions {
  const values = process.argv.slice(1);
  const file = values.filter((value) => !value.startsWith('-'))[app.isPackaged ? 0 : 1];
  const plugins = values.find((value) => value.startsWith('--plugins='))?.slice('--plugins='.length);
  return { file: file && resolve(file), plugins: plugins ?? userPath('plugins') };
}

function run(asked: SessionOptions): void {
  let quitting = false;
  const open = (options: SessionOptions): void => openWindow({ ...options, onKept: () => (quitting = false) });
  /** The windows to open once the app is ready. macOS names the file that was double-clicked before then. */
  let early: SessionOptions[] | undefined = asked.file ? [asked] : [];
  const openSoon = (options: SessionOptions): void => void (early ? early.push(options) : open(options));

  app.on('open-file', (event, file) => {
    event.preventDefault();
    openSoon({ ...asked, file });
  });
  app.on('second-instance', (_event, _values, _folder, theirs) => openSoon(theirs as SessionOptions));
  app.on('activate', () => !early && BrowserWindow.getAllWindows().length === 0 && open({ ...asked, file: undefined }));

  // A window that asks about unsaved work cancels the quit, which is taken up again when the last has closed.
  app.on('before-quit', () => (quitting = true));
  app.on('window-all-closed', () => {
    if (quitting || process.platform !== 'darwin' || !app.isPackaged) app.quit();
    else Menu.setApplicationMenu(Menu.buildFromTemplate([{ role: 'appMenu' }]));
  });
  app.on('will-quit', (event) => {
    if (connections.size === 0) return;
    event.preventDefault();
    void Promise.all([...connections].map((connection) => connection.close())).then(() => app.exit());
  });

  declareScheme();
  Menu.setApplicationMenu(null);
  // Awaiting this at the top of a module would hang: Electron is not ready until the module has finished.
  void app.whenReady().then(() => {
    servePage();
    const wanted = early?.length ? early : [asked];
    early = undefined;
    for (const options of wanted) open(options);
  });
}

app.setName('Tacet');
try {
  mkdirSync(userPath('electron'), { recursive: true });
  app.setPath('userData', userPath('electron'));
} catch {
  // Electron's own folder will do for its caches.
}
const asked = readArguments();
if (app.requestSingleInstanceLock(asked)) run(asked);
else app.quit();
