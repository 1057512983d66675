import { createElement } from 'react';
import type { FileChoice } from '../../core/bridge/desktop.ts';
import type { Start } from '../../core/bridge/file.ts';
import { call, desktop } from '../bridge.ts';
import { showDialog } from '../controls/ask.tsx';
import { useDocument } from '../state/document.ts';
import { FileDialog } from './FileDialog.tsx';
import { folderOf } from './paths.ts';

let places: Start['places'] = [];
let lastFolder: string | undefined;

export function setPlaces(known: Start['places']): void {
  places = known;
}

/** Undefined if the composer cancels. When saving, they have agreed to replace any file of that name. */
export async function chooseFile(wanted: FileChoice): Promise<string | undefined> {
  const choice = { ...wanted, extensions: wanted.extensions.map((extension) => extension.replace(/^\.?/, '.')) };
  const { path, folder: own = path && folderOf(path) } = useDocument.getState();
  const folder = own ?? lastFolder ?? places[0].path;
  const chosen = await (desktop
    ? call('chooseFile', choice, folder)
    : showDialog<string>((close) => createElement(FileDialog, { choice, start: folder, places, close })));
  if (chosen) lastFolder = folderOf(chosen);
  return chosen;
}
