/** All that the sandboxed page can reach of the machine. A sandboxed preload is CommonJS and can import only `electron`. */
import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { Desktop } from '../core/bridge/desktop.ts';
import { BRIDGE, HELLO } from './channels.ts';

const desktop: Desktop = {
  send: (message) => ipcRenderer.send(BRIDGE, message),
  listen(listener) {
    ipcRenderer.on(BRIDGE, (_event, message) => listener(message));
    ipcRenderer.send(HELLO);
  },
  pathOf: (file) => webUtils.getPathForFile(file),
};

contextBridge.exposeInMainWorld('tacet', desktop);
