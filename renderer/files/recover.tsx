import { useState } from 'react';
import type { RecoveryCopy } from '../../core/bridge/file.ts';
import { call } from '../bridge.ts';
import { notifyFailure } from '../commands/run.ts';
import { confirm, showDialog } from '../controls/ask.tsx';
import { Button } from '../controls/Button.tsx';
import { Dialog } from '../controls/Dialog.tsx';
import { showPanel } from '../shell/panels.ts';
import { useDocument } from '../state/document.ts';
import { showDocument } from './open.ts';
import { mayDrop } from './save.ts';

const WHEN = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

function Recovery({ copies, close }: { copies: RecoveryCopy[]; close(chosen?: RecoveryCopy): void }) {
  const [left, setLeft] = useState(copies);
  async function discard(copy: RecoveryCopy): Promise<void> {
    const message = `The unsaved changes to ${copy.name} will be lost for good.`;
    if (!(await confirm({ title: 'Discard this copy?', message, action: 'Discard', danger: true }))) return;
    await call('dropCopy', copy.id);
    if (left.length === 1) close();
    setLeft(left.filter((other) => other !== copy));
  }
  return (
    <Dialog
      title="Recover unsaved work"
      width={540}
      onClose={() => close()}
      actions={<Button onClick={() => close()}>Later</Button>}
    >
      Tacet was closed before these changes were saved. Restoring them changes no file until you save.
      <ul className="recovery-list">
        {left.map((copy, index) => (
          <li key={copy.id}>
            <div>
              <strong>{copy.name}</strong>
              <small>
                {WHEN.format(copy.time)} · {copy.path ?? 'never saved'}
              </small>
            </div>
            <Button variant="quiet" onClick={() => discard(copy).catch(notifyFailure)}>
              Discard
            </Button>
            <Button variant="primary" autoFocus={index === 0} onClick={() => close(copy)}>
              Restore
            </Button>
          </li>
        ))}
      </ul>
    </Dialog>
  );
}

/** False if there was nothing to offer. */
export async function offerRecovery(): Promise<boolean> {
  const copies = await call('recoveryCopies');
  if (copies.length === 0) return false;
  const chosen = await showDialog<RecoveryCopy>((close) => <Recovery copies={copies} close={close} />);
  if (!chosen) return true;
  const piece = await call('readCopy', chosen.id);
  const { time: _, ...whereabouts } = chosen;
  if (!(await mayDrop())) return true;
  showDocument(piece, { ...whereabouts, savedRevision: undefined });
  if (useDocument.getState().draft !== undefined) showPanel('text');
  return true;
}
