import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import { type BrowserWindow, dialog } from 'electron';
import { type FileChoice, withExtension } from '../core/bridge/desktop.ts';

export async function chooseFile(
  window: BrowserWindow,
  choice: FileChoice,
  folder: string,
): Promise<string | undefined> {
  const { mode, title, extensions, name } = choice;
  const kinds = extensions.map((extension) => extension.slice(1));
  const filters = kinds.length > 0 ? [{ name: kinds.join(', ').toUpperCase(), extensions: kinds }] : [];
  if (mode === 'open') {
    filters.push({ name: 'All files', extensions: ['*'] });
    return (await dialog.showOpenDialog(window, { title, defaultPath: folder, filters, properties: ['openFile'] }))
      .filePaths[0];
  }
  const { canceled, filePath } = await dialog.showSaveDialog(window, {
    title,
    defaultPath: name ? join(folder, withExtension(name, extensions)) : folder,
    filters,
    properties: ['createDirectory', 'showOverwriteConfirmation'],
  });
  if (canceled || !filePath) return undefined;
  // Linux adds no extension, so its dialog has not asked about the file that will be written.
  const path = withExtension(filePath, extensions);
  if (path === filePath || !existsSync(path)) return path;
  const { response } = await dialog.showMessageBox(window, {
    type: 'warning',
    message: `Replace ${basename(path)}?`,
    detail: 'What it holds will be lost.',
    buttons: ['Cancel', 'Replace'],
    defaultId: 0,
    cancelId: 0,
  });
  return response === 1 ? path : undefined;
}
