import './shell.css';
import { ShownDialogs } from '../controls/ask.tsx';
import { features } from './features.ts';
import { Guard } from './Guard.tsx';
import { LostConnection } from './LostConnection.tsx';
import { Notices } from './Notices.tsx';
import { StatusBar } from './StatusBar.tsx';
import { TopBar } from './TopBar.tsx';
import { Workspace } from './Workspace.tsx';

export function Editor() {
  return (
    <div className="editor">
      <TopBar />
      <LostConnection />
      <Workspace />
      <Guard name="The status bar">
        <StatusBar />
      </Guard>
      <Notices />
      {[...features, { name: 'questions', overlay: ShownDialogs }].map(
        ({ name, overlay: Overlay }) =>
          Overlay && (
            <Guard key={name} name="A dialog">
              <Overlay />
            </Guard>
          ),
      )}
    </div>
  );
}
