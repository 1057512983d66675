import { ArrowUp, FileMusic, Folder as FolderIcon, FolderPlus } from 'lucide-react';
import { type KeyboardEvent, useCallback, useEffect, useState } from 'react';
import { type FileChoice, withExtension } from '../../core/bridge/desktop.ts';
import type { Folder, Start } from '../../core/bridge/file.ts';
import { messageOf } from '../../core/graph/problem.ts';
import { call } from '../bridge.ts';
import { ask, confirm } from '../controls/ask.tsx';
import { Button } from '../controls/Button.tsx';
import { Dialog } from '../controls/Dialog.tsx';
import { IconButton } from '../controls/IconButton.tsx';
import { TextField } from '../controls/TextField.tsx';
import { fileNameOf, withoutExtension } from './paths.ts';

/** More rows than this would make the dialog slow to open. Any file can still be typed. */
const MOST_SHOWN = 2000;

interface Props {
  choice: FileChoice;
  start: string;
  places: Start['places'];
  close(path?: string): void;
}

function moveFocus(event: KeyboardEvent<HTMLElement>): void {
  const row = event.currentTarget.parentElement;
  const next = { ArrowDown: row?.nextElementSibling, ArrowUp: row?.previousElementSibling }[event.key];
  if (!next) return;
  event.preventDefault();
  next.querySelector('button')?.focus();
}

/** The file dialog of the editor in a browser. It shows the host's disk. */
export function FileDialog({ choice: { mode, title, extensions, name: suggested }, start, places, close }: Props) {
  const [folder, setFolder] = useState<Folder>({ path: start, entries: [] });
  const [name, setName] = useState(suggested ? withExtension(suggested, extensions) : '');
  const [fault, setFault] = useState<string>();

  const attempt = useCallback((work: Promise<unknown>) => {
    setFault(undefined);
    work.catch((error) => setFault(messageOf(error)));
  }, []);
  const enter = useCallback((path: string) => attempt(call('listFolder', path).then(setFolder)), [attempt]);
  useEffect(() => enter(start), [enter, start]);

  async function accept(typed: string): Promise<void> {
    if (!typed.trim()) return;
    const exact = await call('inspectPath', folder.path, typed);
    if (exact.kind === 'folder') {
      setName(mode === 'save' && suggested ? withExtension(suggested, extensions) : '');
      return enter(exact.path);
    }
    if (mode === 'open' && exact.kind === 'file') return close(exact.path);
    const { path, kind } = await call('inspectPath', folder.path, withExtension(typed, extensions));
    if (mode === 'open' && kind !== 'file')
      throw new Error(`There is no file ${exact.path}. Choose one from the list.`);
    const message = `${fileNameOf(path)} is already in this folder. What it holds will be lost.`;
    const replaces = mode === 'save' && kind === 'file';
    if (!replaces || (await confirm({ title: 'Replace the file?', message, action: 'Replace', danger: true })))
      close(path);
  }

  async function makeFolder(): Promise<void> {
    const typed = await ask({ title: 'New folder', label: 'Folder name', action: 'Create' });
    if (!typed) return;
    const { path } = await call('inspectPath', folder.path, typed);
    await call('makeFolder', path);
    enter(path);
  }

  const entries = folder.entries.filter(
    (entry) => entry.folder || withExtension(entry.name, extensions) === entry.name,
  );
  const actions = (
    <>
      <Button onClick={() => close()}>Cancel</Button>
      <Button variant="primary" disabled={!name.trim()} onClick={() => attempt(accept(name))}>
        {mode === 'open' ? 'Open' : 'Save'}
      </Button>
    </>
  );
  return (
    <Dialog title={title} width={680} onClose={() => close()} actions={actions}>
      <div className="file-dialog">
        <nav className="file-places" aria-label="Places">
          {places.map((place) => (
            <Button key={place.path} variant="quiet" title={place.path} onClick={() => enter(place.path)}>
              {place.name}
            </Button>
          ))}
        </nav>
        <div className="file-row">
          <IconButton
            label="Parent folder"
            icon={ArrowUp}
            disabled={!folder.parent}
            onClick={() => enter(folder.parent ?? '')}
          />
          <TextField label="Folder" value={folder.path} onCommit={enter} />
          {mode === 'save' && <IconButton label="New folder" icon={FolderPlus} onClick={() => attempt(makeFolder())} />}
        </div>
        <ul className="file-list" aria-label="Files" key={folder.path}>
          {entries.slice(0, MOST_SHOWN).map((entry, index) => (
            <li key={entry.name}>
              <button
                type="button"
                tabIndex={index === 0 ? 0 : -1}
                aria-current={entry.name === name}
                onKeyDown={moveFocus}
                onClick={({ detail: clicks }) => {
                  if (!entry.folder) setName(entry.name);
                  // A key press counts as no clicks.
                  if (clicks === 1) return;
                  if (entry.folder) enter(entry.path);
                  else attempt(accept(entry.name));
                }}
              >
                {entry.folder ? <FolderIcon size={14} aria-hidden /> : <FileMusic size={14} aria-hidden />}
                {entry.name}
              </button>
            </li>
          ))}
          {entries.length === 0 && <li className="file-remark">No {extensions.join(' or ')} files here.</li>}
          {entries.length > MOST_SHOWN && <li className="file-remark">There are more. Type the name below.</li>}
        </ul>
        <form
          className="file-row"
          onSubmit={(event) => {
            event.preventDefault();
            attempt(accept(name));
          }}
        >
          <span aria-hidden>Name</span>
          <TextField
            label="File name"
            autoFocus
            value={name}
            onChange={setName}
            onFocus={({ target }) => target.setSelectionRange(0, withoutExtension(target.value).length)}
          />
        </form>
        {fault && <div role="alert">{fault}</div>}
      </div>
    </Dialog>
  );
}
