/** What happens when another program changes the open piece's file. */
import { call, on, onReconnect, tell } from '../bridge.ts';
import { notifyFailure } from '../commands/run.ts';
import { isUnsaved, useDocument } from '../state/document.ts';
import { notify } from '../state/notices.ts';
import { edit, usePiece } from '../state/piece.ts';
import { savesDone } from './save.ts';

const markUnsaved = (): void => useDocument.setState({ savedRevision: undefined });

/** Reloading is an edit, so what the window held is one undo away. */
export async function reload(): Promise<void> {
  const { id, path, name } = useDocument.getState();
  if (!path) return;
  const { piece, stamp, warnings, origin } = await call('openFile', path);
  if (useDocument.getState().id !== id) return;
  if (origin === 'new') throw new Error(`Cannot reload ${name}: it is not on the disk. Save to write it.`);
  edit('Reload from disk', () => piece);
  // A file that has become one of Silence's keeps the old stamp, so that Save asks before it replaces it.
  useDocument.setState({ warnings, savedRevision: usePiece.getState().revision, ...(origin === 'tacet' && { stamp }) });
}

async function onChanged(changed: { path: string; stamp: string | null }): Promise<void> {
  // The host may have seen this window's own save before its answer came.
  const before = useDocument.getState().saves;
  await savesDone();
  const { path, stamp, name, saves } = useDocument.getState();
  if (saves !== before || changed.path !== path || changed.stamp === stamp) return;
  const said = `${name} was changed by another program`;
  if (changed.stamp === null) {
    markUnsaved();
    notify(`${name} is no longer on the disk. Save to write it again.`, 'warning');
  } else if (isUnsaved()) {
    markUnsaved();
    notify(`${said}, and has unsaved changes here too.`, 'warning', {
      label: 'Reload',
      run: () => reload().catch(notifyFailure),
    });
  } else {
    await reload().then(
      () => notify(`${said} and has been reloaded. Undo brings back what was here.`),
      (error: Error) => notify(`${said}, but this window keeps its own version. ${error.message}`, 'warning'),
    );
  }
}

export function watchFile(): void {
  const watch = (): void => tell('watchFile', useDocument.getState().path, useDocument.getState().stamp);
  useDocument.subscribe(({ path, stamp }, before) => (path !== before.path || stamp !== before.stamp) && watch());
  onReconnect(watch);
  on('fileChanged', onChanged);
  watch();
}
