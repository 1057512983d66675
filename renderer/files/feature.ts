import './files.css';
import { call, desktop, on } from '../bridge.ts';
import type { Feature } from '../feature.ts';
import { hasWorkToLose, isUnsaved, useDocument } from '../state/document.ts';
import { notify } from '../state/notices.ts';
import { openChosen, openNew } from './open.ts';
import { offerRecovery } from './recover.tsx';
import { commitTyping, save, saveAs } from './save.ts';
import { reload, watchFile } from './watch.ts';

const newWindow = (): Promise<void> | void =>
  desktop ? call('newWindow') : void window.open('./#new', '_blank', 'noopener');

/** Opening the first piece clears the notices, so what the host reports before then is held back. */
const earlyTrouble: string[] = [];
const stopHolding = on('trouble', (text) => earlyTrouble.push(text));

export default {
  commands: [
    // Browsers keep Mod+N for themselves.
    {
      id: 'file.new',
      label: 'New',
      menu: 'File',
      order: 0,
      shortcuts: [desktop ? 'Mod+N' : 'Alt+N'],
      keywords: 'empty piece',
      run: openNew,
    },
    {
      id: 'file.newWindow',
      label: 'New Window',
      menu: 'File',
      order: 1,
      shortcuts: desktop && ['Mod+Shift+N'],
      run: newWindow,
    },
    {
      id: 'file.open',
      label: 'Open…',
      menu: 'File',
      order: 10,
      shortcuts: ['Mod+O'],
      keywords: 'mml midi silence load',
      run: openChosen,
    },
    {
      id: 'file.save',
      label: 'Save',
      menu: 'File',
      order: 100,
      shortcuts: ['Mod+S'],
      run: async () => void (await save()),
    },
    {
      id: 'file.saveAs',
      label: 'Save As…',
      menu: 'File',
      order: 101,
      shortcuts: ['Mod+Shift+S'],
      run: async () => void (await saveAs()),
    },
    {
      id: 'file.reload',
      label: 'Revert to Saved',
      menu: 'File',
      order: 102,
      keywords: 'reload disk',
      enabled: () => useDocument.getState().stamp !== null && isUnsaved(),
      run: reload,
    },
    {
      id: 'file.recover',
      label: 'Recover Unsaved Work…',
      menu: 'File',
      order: 103,
      keywords: 'crash restore autosave',
      async run() {
        if (!(await offerRecovery())) notify('There is no unsaved work to recover.');
      },
    },
  ],
  start() {
    watchFile();
    stopHolding();
    for (const text of earlyTrouble) notify(text, 'warning');
    on('trouble', (text) => notify(text, 'error'));
    if (desktop) return;
    window.addEventListener('beforeunload', (event) => {
      commitTyping();
      if (hasWorkToLose()) event.preventDefault();
    });
  },
} satisfies Feature;
