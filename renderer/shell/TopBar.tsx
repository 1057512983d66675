import { LibraryBig, Redo2, Search, Undo2 } from 'lucide-react';
import { Menubar } from 'radix-ui';
import { useEffect, useState } from 'react';
import icon from '../../resources/icon.svg';
import { desktop } from '../bridge.ts';
import { focusCanvas } from '../canvas/view.ts';
import { menus, runCommand } from '../commands/run.ts';
import { Button } from '../controls/Button.tsx';
import { IconButton } from '../controls/IconButton.tsx';
import { afterClosing, MenuItems } from '../controls/MenuItems.tsx';
import { useDocument, useUnsaved } from '../state/document.ts';
import { usePiece } from '../state/piece.ts';
import { features } from './features.ts';
import { Guard } from './Guard.tsx';

function MenuBar() {
  // On the bar, Space would open the menu again instead of playing.
  const [{ onChoose, onCloseAutoFocus }] = useState(() => afterClosing(focusCanvas));
  return (
    <Menubar.Root className="menu-bar" aria-label="Menus">
      {menus().map(({ label, groups }) => (
        <Menubar.Menu key={label}>
          <Menubar.Trigger>{label}</Menubar.Trigger>
          <Menubar.Portal>
            <Menubar.Content className="menu" align="start" sideOffset={4} onCloseAutoFocus={onCloseAutoFocus}>
              <MenuItems
                parts={Menubar}
                commands={groups.flatMap((group) => ['-', ...group]).slice(1)}
                onChoose={onChoose}
              />
            </Menubar.Content>
          </Menubar.Portal>
        </Menubar.Menu>
      ))}
    </Menubar.Root>
  );
}

function DocumentTitle() {
  const { name, path, saves } = useDocument();
  const unsaved = useUnsaved();
  useEffect(() => {
    document.title = `${unsaved ? '• ' : ''}${name} – Tacet`;
  }, [name, unsaved]);
  return (
    <h1 className="document-title" title={path ?? 'Not saved in a file of its own yet'} data-saves={saves}>
      <span>{name}</span>
      {unsaved && <small>Edited</small>}
    </h1>
  );
}

function HistoryButtons() {
  const back = usePiece(({ past }) => past.at(-1)?.label);
  const forward = usePiece(({ future }) => future.at(-1)?.label);
  return (
    <>
      <IconButton
        label="Undo"
        title={`Undo ${back ?? ''}`}
        icon={Undo2}
        disabled={back === undefined}
        onClick={() => runCommand('edit.undo')}
      />
      <IconButton
        label="Redo"
        title={`Redo ${forward ?? ''}`}
        icon={Redo2}
        disabled={forward === undefined}
        onClick={() => runCommand('edit.redo')}
      />
    </>
  );
}

export function TopBar() {
  return (
    <header className="top-bar">
      <div className="top-bar-start">
        <img src={icon} alt="Tacet" width={18} height={18} />
        {!desktop && <MenuBar />}
      </div>
      <div className="top-bar-middle">
        {features.map(
          ({ name, toolbar: Toolbar }) =>
            Toolbar && (
              <Guard key={name} name="The toolbar">
                <Toolbar />
              </Guard>
            ),
        )}
      </div>
      <div className="top-bar-end">
        <DocumentTitle />
        <Button variant="quiet" icon={LibraryBig} onClick={() => runCommand('file.samples')}>
          Samples
        </Button>
        <HistoryButtons />
        <IconButton label="Search commands" shortcut="Mod+K" icon={Search} onClick={() => runCommand('help.search')} />
      </div>
    </header>
  );
}
