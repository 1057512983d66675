/** As much of the `electron` module as the shell uses, behaving as Electron's documentation says. */
import { EventEmitter } from 'node:events';
import { readFileSync } from 'node:fs';
import { runInNewContext } from 'node:vm';
import { vi } from 'vitest';

/** Emits an event that can be prevented, and tells whether it was. */
export function prevented(emitter: EventEmitter, name: string, ...values: unknown[]): boolean {
  const preventDefault = vi.fn();
  emitter.emit(name, { preventDefault }, ...values);
  return preventDefault.mock.calls.length > 0;
}

export function standInElectron() {
  const windows = [];
  let ready = false;
  const when = (wanted: boolean, what: string) => {
    if (ready !== wanted) throw new Error(`${what} must be called ${wanted ? 'after' : 'before'} the app is ready`);
  };

  const app = Object.assign(new EventEmitter(), {
    isPackaged: false,
    setName: vi.fn(),
    setPath: vi.fn(),
    quit: vi.fn(),
    exit: vi.fn(),
    requestSingleInstanceLock: vi.fn(() => true),
    whenReady: () => new Promise((resolve) => app.once('ready', resolve)),
  });

  class BrowserWindow extends EventEmitter {
    static getAllWindows = () => windows.filter((window) => !window.destroyed);
    destroyed = false;
    address = '';
    toPage = new EventEmitter();
    webContents = Object.assign(new EventEmitter(), {
      ipc: new EventEmitter(),
      send: (channel, message) => this.toPage.emit(channel, {}, structuredClone(message)),
      setWindowOpenHandler: vi.fn(),
      reload: vi.fn(),
    });
    setDocumentEdited = vi.fn();
    setRepresentedFilename = vi.fn();

    constructor(readonly options) {
      super();
      when(true, 'new BrowserWindow');
      windows.push(this);
    }

    loadURL = async (address) => Object.assign(this, { address });
    isFocused = () => true;
    isDestroyed = () => this.destroyed;
    close = () => prevented(this, 'close') || this.destroy();

    destroy() {
      this.destroyed = true;
      this.emit('closed');
      if (BrowserWindow.getAllWindows().length === 0) app.emit('window-all-closed');
    }

    /** Runs the preload as a sandbox does, as a plain script that can require only `electron`, and acts as the page. */
    loadPage(url = this.address) {
      const page = { events: [], exposed: {} };
      const ipcRenderer = {
        on: (channel, listener) => this.toPage.on(channel, listener),
        send: (channel, message) =>
          this.webContents.ipc.emit(channel, { senderFrame: { url } }, structuredClone(message)),
      };
      const contextBridge = { exposeInMainWorld: (name, value) => Object.assign(page.exposed, { [name]: value }) };
      const modules = {
        electron: { ipcRenderer, contextBridge, webUtils: { getPathForFile: (file) => `/disk/${file.name}` } },
      };
      const require = (name) => modules[name] ?? expectedNoImport(name);
      runInNewContext(readFileSync(this.options.webPreferences.preload, 'utf8'), { require, exports: {} });
      const waiting = [];
      page.exposed.tacet.listen((message) =>
        'event' in message ? page.events.push(message) : waiting[message.id]?.(message),
      );
      const call = (name, ...values) =>
        new Promise((resolve, reject) => {
          const id =
            waiting.push((answer) => ('error' in answer ? reject(new Error(answer.error)) : resolve(answer.result))) -
            1;
          page.exposed.tacet.send({ id, call: name, values });
        });
      return { ...page, call };
    }
  }

  return {
    windows,
    becomeReady() {
      ready = true;
      app.emit('ready');
    },
    app,
    BrowserWindow,
    nativeTheme: { themeSource: 'system', shouldUseDarkColors: false },
    Menu: { buildFromTemplate: (template) => template, setApplicationMenu: vi.fn() },
    dialog: { showOpenDialog: vi.fn(), showSaveDialog: vi.fn(), showMessageBox: vi.fn() },
    protocol: {
      registerSchemesAsPrivileged: vi.fn(() => when(false, 'registerSchemesAsPrivileged')),
      handle: vi.fn(() => when(true, 'protocol.handle')),
    },
    session: { defaultSession: { setPermissionCheckHandler: vi.fn(), setPermissionRequestHandler: vi.fn() } },
  };
}

function expectedNoImport(name: string): never {
  throw new Error(`a sandboxed preload cannot require ${name}`);
}
