/** Plugins that the page is handed as files: dropped on the window, or picked as a folder. */
import { isPluginPart, PLUGIN_EXTENSIONS, PLUGIN_SIZE } from '../../core/bridge/plugin.ts';
import { notifyFailure } from '../commands/run.ts';
import { install } from './plugins.ts';

type Listed = [path: string, file: File];

/** The host checks this too, but only after all has been read and sent. */
function checkSize(name: string, files: readonly Listed[]): void {
  if (files.length <= PLUGIN_SIZE.files && files.reduce((sum, [, { size }]) => sum + size, 0) <= PLUGIN_SIZE.bytes)
    return;
  throw new Error(
    `${name} is too large for a plugin, which may have ${PLUGIN_SIZE.files} files and ${PLUGIN_SIZE.bytes / 2 ** 20} MB.`,
  );
}

const bytesOf = async (file: File): Promise<Uint8Array> => new Uint8Array(await file.arrayBuffer());

async function installFolder(name: string, listed: readonly Listed[]): Promise<void> {
  checkSize(name, listed);
  const read = async ([path, file]: Listed): Promise<[string, Uint8Array]> => [path, await bytesOf(file)];
  await install({ name, files: await Promise.all(listed.map(read)) });
}

export async function dropFile(file: File): Promise<boolean> {
  if (!PLUGIN_EXTENSIONS.some((extension) => file.name.toLowerCase().endsWith(extension))) return false;
  checkSize(file.name, [[file.name, file]]);
  await install({ name: file.name, bytes: await bytesOf(file) });
  return true;
}

export function pickFolder(): void {
  const input = Object.assign(document.createElement('input'), { type: 'file', webkitdirectory: true });
  input.addEventListener('change', () => {
    const all = [...(input.files ?? [])].map((file) => ({ file, parts: file.webkitRelativePath.split('/') }));
    const listed = all
      .filter(({ parts }) => parts.slice(1).every(isPluginPart))
      .map(({ file, parts }): Listed => [parts.slice(1).join('/'), file]);
    installFolder(all[0]?.parts[0] ?? 'The folder', listed).catch(notifyFailure);
  });
  input.click();
}

async function dropFolder(root: FileSystemDirectoryEntry): Promise<void> {
  const listed: Listed[] = [];
  const folders = [root];
  for (const folder of folders) {
    const reader = folder.createReader();
    // A reader gives a folder's entries in batches, and then none.
    const next = () => new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    for (let batch = await next(); batch.length > 0; batch = await next()) {
      for (const entry of batch.filter(({ name }) => isPluginPart(name))) {
        if (entry.isDirectory) folders.push(entry as FileSystemDirectoryEntry);
        else {
          const file = await new Promise<File>((resolve, reject) =>
            (entry as FileSystemFileEntry).file(resolve, reject),
          );
          listed.push([entry.fullPath.slice(root.fullPath.length + 1), file]);
        }
      }
      checkSize(root.name, listed);
    }
  }
  await installFolder(root.name, listed);
}

/** A folder can be told from a file only while the event lasts, so this is ahead of the features' `drop`. */
export function listenToFolderDrops(): void {
  const onDrop = async (event: DragEvent): Promise<void> => {
    const folders = [...(event.dataTransfer?.items ?? [])]
      .map((item) => item.webkitGetAsEntry())
      .filter((entry): entry is FileSystemDirectoryEntry => Boolean(entry?.isDirectory));
    if (folders.length > 0) event.preventDefault();
    for (const folder of folders) await dropFolder(folder).catch(notifyFailure);
  };
  window.addEventListener('drop', onDrop, { capture: true });
}
