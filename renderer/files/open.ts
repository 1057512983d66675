import type { OpenedFile } from '../../core/bridge/file.ts';
import { emptyPiece, type Piece } from '../../core/graph/piece.ts';
import { openMml } from '../../core/mml/open.ts';
import { call } from '../bridge.ts';
import { counted } from '../shell/figures.ts';
import { showProblems } from '../shell/Problems.tsx';
import { type DocumentState, UNTITLED, useDocument } from '../state/document.ts';
import { notify, useNotices } from '../state/notices.ts';
import { showPiece, usePiece } from '../state/piece.ts';
import { useRendered } from '../state/rendered.ts';
import { chooseFile } from './choose.ts';
import { fileNameOf, folderOf } from './paths.ts';
import { mayDrop } from './save.ts';

export const PIECE_EXTENSIONS = ['.mml', '.mid', '.midi'];

/** Puts a piece in the window in place of the open one, without asking. */
export function showDocument(piece: Piece, state: Partial<DocumentState> = {}): void {
  useNotices.setState({ notices: [] });
  showPiece(piece);
  const savedRevision = usePiece.getState().revision;
  useDocument.setState(
    { id: crypto.randomUUID(), name: UNTITLED, stamp: null, savedRevision, saves: 0, warnings: [], ...state },
    true,
  );
  const { name, warnings } = useDocument.getState();
  if (warnings.length > 0)
    notify(`${name} was read with ${counted(warnings.length, 'warning')}.`, 'warning', {
      label: 'Show',
      run: showProblems,
    });
}

function showFile({ path, piece, warnings, origin, stamp }: OpenedFile): void {
  const name = fileNameOf(path);
  const known = { name, base: path, warnings };
  if (origin === 'tacet' || origin === 'new') showDocument(piece, { ...known, path, stamp });
  else if (origin === 'sample')
    showDocument(piece, { ...known, name: piece.nodes[piece.root].properties.title || name });
  else if (origin === 'dropped') showDocument(piece, known);
  else showDocument(piece, { ...known, folder: folderOf(path) });
}

/** The file is read before anything is asked, so one that cannot be read costs the composer nothing. */
export async function openPath(path: string): Promise<void> {
  const opened = await call('openFile', path);
  const before = useDocument.getState();
  if (!(await mayDrop())) return;
  // The save just agreed to may have been to this very file.
  showFile(useDocument.getState().saves === before.saves ? opened : await call('openFile', path));
}

export async function openChosen(): Promise<void> {
  const path = await chooseFile({ mode: 'open', title: 'Open', extensions: PIECE_EXTENSIONS });
  if (path) await openPath(path);
}

export async function openNew(): Promise<void> {
  if (await mayDrop()) showDocument(emptyPiece());
}

/** Opens MML text as a piece that has no file. False if the composer kept the open piece instead. */
export async function openText(mml: string, title: string): Promise<boolean> {
  const { piece, warnings } = openMml(new TextEncoder().encode(mml), useRendered.getState().declarations);
  if (!(await mayDrop())) return false;
  showDocument(piece, { name: title, warnings });
  return true;
}

/** A page that is reloaded opens the file that it had, a New Window an empty piece, and any other page `file`. */
export async function openFirst(file: string): Promise<void> {
  const key = `file of ${location.pathname}`;
  const last = sessionStorage.getItem(key) ?? (location.hash === '#new' ? '' : file);
  useDocument.subscribe(({ base }) => sessionStorage.setItem(key, base ?? ''));
  if (last !== '') showFile(await call('openFile', last));
}
