/** The built main and preload bundles, against a stand-in for Electron. */
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { DIST } from '../../scripts/folders.ts';
import { temporaryHome } from '../support/home.ts';
import { prevented, standInElectron } from './stand-in.ts';

const MAIN = join(DIST, 'electron/main.js');
const MENUS = [
  { label: 'File', groups: [[{ id: 'save', label: 'Save', shortcut: 'Mod+S', enabled: true }]] },
  {
    label: 'Edit',
    groups: [[{ role: 'paste' }], [{ id: 'delete', label: 'Delete', shortcut: 'Delete', enabled: false }]],
  },
  { label: 'Help', groups: [[{ id: 'zoom', label: 'Zoom', shortcut: 'Mod++', enabled: true }]] },
];

async function launch({ values = [], platform = 'linux', beforeReady = (_electron) => undefined } = {}) {
  const home = temporaryHome();
  const electron = standInElectron();
  const real = { argv: process.argv, platform: process.platform };
  process.argv = ['electron', '--inspect=0', MAIN, ...values];
  Object.defineProperty(process, 'platform', { value: platform });
  onTestFinished(async () => {
    for (const window of electron.windows) window.destroy();
    if (prevented(electron.app, 'will-quit'))
      await vi.waitFor(() => expect(electron.app.exit).toHaveBeenCalled(), 10_000);
    process.argv = real.argv;
    Object.defineProperty(process, 'platform', { value: real.platform });
  });
  vi.resetModules();
  vi.doMock('electron', () => electron);
  await import(MAIN);
  beforeReady(electron);
  electron.becomeReady();
  await vi.waitFor(() => expect(electron.windows).not.toHaveLength(0));
  const [window] = electron.windows;
  return { ...electron, home, window, page: window.loadPage() };
}

test('the window is isolated and sandboxed, goes nowhere, and gives the page three functions', async () => {
  const { window, page } = await launch();
  expect(window.options.webPreferences).toMatchObject({
    contextIsolation: true,
    sandbox: true,
    nodeIntegration: false,
  });
  expect(prevented(window.webContents, 'will-navigate')).toBe(true);
  expect(window.webContents.setWindowOpenHandler.mock.calls[0][0]()).toEqual({ action: 'deny' });
  expect(Object.keys(page.exposed.tacet)).toEqual(['send', 'listen', 'pathOf']);
  expect(page.exposed.tacet.pathOf({ name: 'a.wav' })).toBe('/disk/a.wav');
});

test('the page and Csound come from a secure scheme, under the content policy', async () => {
  const { window, protocol } = await launch();
  expect(protocol.registerSchemesAsPrivileged.mock.calls[0][0][0].privileges).toEqual({
    standard: true,
    secure: true,
    supportFetchAPI: true,
  });
  const get = (path) => protocol.handle.mock.calls[0][1]({ url: new URL(path, window.address).href });
  const index = await get('');
  expect(index.headers.get('Content-Security-Policy')).toContain("script-src 'self' 'wasm-unsafe-eval'");
  expect((await get(/src="(.*?)"/.exec(await index.text())[1])).headers.get('Content-Type')).toContain('javascript');
  const module = readdirSync(join(DIST, 'csound')).find((name) => name.endsWith('.wasm'));
  expect((await get(`csound/${module}`)).headers.get('Content-Type')).toBe('application/wasm');
  expect((await get('..%2Fhost/tacet.js')).status).toBe(404);
});

test('only the page gets MIDI and the clipboard, and nothing else', async () => {
  const { window, session } = await launch();
  const ask = (permission, requestingUrl) =>
    new Promise((answer) =>
      session.defaultSession.setPermissionRequestHandler.mock.calls[0][0]({}, permission, answer, { requestingUrl }),
    );
  expect(await ask('midiSysex', window.address)).toBe(true);
  expect(await ask('media', window.address)).toBe(false);
  expect(await ask('midi', 'https://other.invalid/')).toBe(false);
  expect(
    session.defaultSession.setPermissionCheckHandler.mock.calls[0][0]({}, 'clipboard-read', 'tacet://editor'),
  ).toBe(true);
});

test('the bridge opens the first sample and renders it in the worker, and ignores any other page', async () => {
  const { window, page } = await launch();
  const foreign = vi.fn();
  window.webContents.ipc.emit(
    'tacet:bridge',
    { senderFrame: { url: 'https://other.invalid/' } },
    { id: 99, call: 'start', values: [] },
  );
  window.toPage.on('tacet:bridge', (_event, { id }) => id === 99 && foreign());
  const { piece, path, origin } = await page.call('openFile', (await page.call('start')).file);
  await page.call('setPiece', piece, path);
  const { score, problems } = await page.call('render');
  expect([origin, problems, score.count > 20]).toEqual(['sample', [], true]);
  expect(foreign).not.toHaveBeenCalled();
});

test('files come from the command line, from macOS before it is ready, and from a second launch', async () => {
  const { app, windows } = await launch({
    values: ['--plugins=/plugins', '/a.mml'],
    beforeReady: ({ app }) => expect(prevented(app, 'open-file', '/b.mml')).toBe(true),
  });
  app.emit('second-instance', {}, [], '/', { file: '/c.mml', plugins: '/plugins' });
  const starts = await Promise.all(windows.map((window) => window.loadPage().call('start')));
  expect(starts.map(({ file }) => file.slice(-5))).toEqual(['a.mml', 'b.mml', 'c.mml']);
});

test.each(['linux', 'darwin'])('on %s the native menus are the commands of the page', async (platform) => {
  const { page, Menu, nativeTheme } = await launch({ platform });
  await page.call('describeWindow', { menus: MENUS, unsaved: false, theme: 'dark' });
  const [bar] = Menu.setApplicationMenu.mock.lastCall;
  const mac = platform === 'darwin';
  expect(bar.map(({ label, role }) => label ?? role)).toEqual(
    mac ? ['appMenu', 'File', 'Edit', 'windowMenu', 'Help'] : ['File', 'Edit', 'Help'],
  );
  const [file, edit, help] = bar.filter(({ label }) => label).map(({ submenu }) => submenu);
  expect(file[0]).toMatchObject({ accelerator: 'CmdOrCtrl+S', registerAccelerator: false });
  expect(edit).toMatchObject([
    { role: 'paste' },
    { type: 'separator' },
    { enabled: false, accelerator: mac ? undefined : 'Delete' },
  ]);
  expect(help[0].accelerator).toBe('CmdOrCtrl+Plus');
  file[0].click();
  expect(page.events).toEqual([{ event: 'command', payload: 'save' }]);
  expect(nativeTheme.themeSource).toBe('dark');
});

test('a name saved without its extension gets one, and asks before it replaces a file', async () => {
  const { home, page, dialog } = await launch();
  const choose = () => page.call('chooseFile', { mode: 'save', title: 'Save', extensions: ['.mml'], name: 'a' }, home);
  dialog.showSaveDialog.mockResolvedValue({ canceled: false, filePath: join(home, 'a') });
  expect(await choose()).toBe(join(home, 'a.mml'));
  writeFileSync(join(home, 'a.mml'), '');
  dialog.showMessageBox.mockResolvedValue({ response: 0 });
  expect(await choose()).toBeUndefined();
});

test('closing waits for the answer of the page', async () => {
  const { app, window, page } = await launch();
  await page.call('describeWindow', { menus: MENUS, unsaved: true, theme: 'system' });
  window.close();
  expect(page.events).toEqual([{ event: 'closing', payload: null }]);
  await page.call('closeWindow', false);
  expect(window.destroyed).toBe(false);
  void page.call('closeWindow', true);
  expect([window.destroyed, app.quit.mock.calls.length]).toEqual([true, 1]);
});

test('a page that crashes is reloaded, and is offered its unsaved work', async () => {
  const { window, page } = await launch();
  await page.call('keepCopy', { id: 'draft', name: 'Untitled', stamp: null });
  window.webContents.emit('render-process-gone');
  await vi.waitFor(() => expect(window.webContents.reload).toHaveBeenCalled());
  expect(await window.loadPage().call('recoveryCopies')).toMatchObject([{ id: 'draft' }]);
});
