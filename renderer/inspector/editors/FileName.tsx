import { FolderOpen } from 'lucide-react';
import { notifyFailure } from '../../commands/run.ts';
import { IconButton } from '../../controls/IconButton.tsx';
import { LineField } from '../../fields/LineField.tsx';
import { chooseFile } from '../../files/choose.ts';
import { relativeToPiece } from '../../files/dropped.ts';
import type { SlotOf } from '../slot.ts';
import { lineOf } from './Plain.tsx';

export function FileName({ slot }: { slot: SlotOf<'file'> }) {
  const { label, text, spec, set } = slot;
  const browse = async (): Promise<void> => {
    const path = await chooseFile({ mode: 'open', title: `Choose: ${label}`, extensions: [...spec.extensions] });
    if (path) set(relativeToPiece(path));
  };
  return (
    <div className="inspector-line">
      <LineField {...lineOf(slot)} value={text} placeholder={spec.extensions.join(' ')} onChange={set} />
      <IconButton label="Browse" icon={FolderOpen} onClick={() => browse().catch(notifyFailure)} />
    </div>
  );
}
