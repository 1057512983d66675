import { flushSync } from 'react-dom';
import { messageOf } from '../../core/graph/problem.ts';
import { writeMml } from '../../core/mml/write.ts';
import { call } from '../bridge.ts';
import { isTextField } from '../commands/keys.ts';
import { runCommand } from '../commands/run.ts';
import { confirm, pick } from '../controls/ask.tsx';
import { showPanel } from '../shell/panels.ts';
import { isUnsaved, UNTITLED, useDocument } from '../state/document.ts';
import { dismiss, notify, useNotices } from '../state/notices.ts';
import { currentPiece, usePiece } from '../state/piece.ts';
import { useRendered } from '../state/rendered.ts';
import { chooseFile } from './choose.ts';
import { fileNameOf, folderOf, referenceTo, resolveReference } from './paths.ts';
import { referencesIn, withReferences } from './references.ts';

const NOT_SAVED = 'Not saved: ';

/** A field keeps what is typed in it until it loses the focus, and a save must hold that too. */
export function commitTyping(): void {
  const field = document.activeElement as HTMLElement | null;
  if (!field || !isTextField(field)) return;
  flushSync(() => field.blur());
  field.focus();
}

/** Never the name of the Silence file that the piece was read from. */
export function suggestedName(): string {
  const { name, path, base } = useDocument.getState();
  if (path) return fileNameOf(path);
  const piece = currentPiece();
  const title = piece.nodes[piece.root].properties.title;
  const stem = (name === UNTITLED && title ? title : name.replace(/\.(mml|midi?|rmi)$/i, ''))
    .replace(/[\s\\/:*?"<>|]+/g, ' ')
    .trim();
  const suggested = stem.slice(0, 80) || UNTITLED;
  const isTaken = fileNameOf(base ?? '').toLowerCase() === `${suggested}.mml`.toLowerCase();
  return `${suggested}${isTaken ? '-tacet' : ''}.mml`;
}

/** What each file name in the piece must become for it to mean the same file from `path`. */
async function movedReferences(path: string): Promise<Map<string, string>> {
  const { base } = useDocument.getState();
  if (base && folderOf(base) === folderOf(path)) return new Map();
  const names = referencesIn(usePiece.getState(), useRendered.getState().declarations);
  const found = await call('locateFiles', base, names);
  return new Map(names.map((name, index) => [name, referenceTo(found[index] ?? resolveReference(name, base), path)]));
}

/** False if the file has been changed by another program, and so was left alone. */
async function write(path: string, expected?: string | null): Promise<boolean> {
  const { id } = useDocument.getState();
  const moved = await movedReferences(path);
  if (useDocument.getState().id !== id) throw new Error('another piece was opened meanwhile.');
  const { declarations } = useRendered.getState();
  const current = () =>
    moved.size > 0 ? withReferences(usePiece.getState(), declarations, moved) : usePiece.getState();
  const { piece, revision } = current();
  const stamp = await call('saveFile', path, writeMml(piece), expected);
  if (stamp === null) return false;
  if (useDocument.getState().id !== id) return true;
  // Edits may have been made while the file was being written.
  usePiece.setState(current());
  const saved = {
    path,
    base: path,
    folder: undefined,
    name: fileNameOf(path),
    stamp,
    savedRevision: revision,
    warnings: [],
  };
  useDocument.setState(({ saves }) => ({ ...saved, saves: saves + 1 }));
  for (const notice of useNotices.getState().notices) if (notice.text.startsWith(NOT_SAVED)) dismiss(notice.id);
  return true;
}

let lastSave: Promise<unknown> = Promise.resolve();

/** Saves take turns, since each must know the stamp that the one before left. */
function inTurn(work: () => Promise<boolean>): Promise<boolean> {
  commitTyping();
  const done = lastSave.then(work).catch((error) => {
    notify(NOT_SAVED + messageOf(error), 'error', { label: 'Save As…', run: () => runCommand('file.saveAs') });
    return false;
  });
  lastSave = done;
  return done;
}

/** Resolves when no save is under way. */
export const savesDone = (): Promise<unknown> => lastSave;

async function writeElsewhere(): Promise<boolean> {
  const path = await chooseFile({ mode: 'save', title: 'Save As', extensions: ['.mml'], name: suggestedName() });
  return path !== undefined && write(path);
}

/** True if the piece was saved. */
export const saveAs = (): Promise<boolean> => inTurn(writeElsewhere);

/** True if the piece was saved. */
export const save = (): Promise<boolean> =>
  inTurn(async () => {
    const { path, stamp, name } = useDocument.getState();
    if (!path) return writeElsewhere();
    if (await write(path, stamp)) return true;
    const answer = await pick({
      title: `${name} was changed by another program`,
      message: 'Save under another name to keep both versions, or replace what the other program wrote.',
      answers: ['Replace', 'Save As…'],
      danger: 'Replace',
    });
    return answer === 'Replace' ? write(path) : answer !== undefined && writeElsewhere();
  });

function mayDropDraft(): Promise<boolean> {
  showPanel('text');
  return confirm({
    title: 'Discard what you typed in the MML text?',
    message: 'It has an error, so it is not part of the piece and cannot be saved. Cancel to mend it.',
    action: 'Discard',
    danger: true,
  });
}

/** Asks what to do with unsaved changes. True if the piece may now be dropped. */
export async function mayDrop(): Promise<boolean> {
  commitTyping();
  await savesDone();
  if (useDocument.getState().draft !== undefined && !(await mayDropDraft())) return false;
  if (!isUnsaved()) return true;
  const answer = await pick({
    title: `Save the changes to ${useDocument.getState().name}?`,
    message: 'If you do not save them, they are lost.',
    answers: ["Don't Save", 'Save'],
    danger: "Don't Save",
  });
  return answer === 'Save' ? save() : answer !== undefined;
}
