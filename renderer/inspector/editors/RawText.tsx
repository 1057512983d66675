import { useState } from 'react';
import { CodeEditor } from '../../fields/CodeEditor.tsx';
import { bracketed, type Slot } from '../slot.ts';
import { marksOf } from './Plain.tsx';

/** A value as MML has it. Rows are tidied as they are stored, so the typing is shown until the focus leaves. */
export function RawText({ slot, onType }: { slot: Slot; onType?(): void }) {
  const stored = typeof slot.written === 'object' ? bracketed(slot.written) : slot.text;
  const [typed, setTyped] = useState<string>();
  return (
    <CodeEditor
      id={slot.id}
      label={`${slot.label} as text`}
      value={typed ?? stored}
      marks={marksOf(slot)}
      minLines={2}
      wrap={slot.spec.type === 'text'}
      onBlur={() => setTyped(undefined)}
      onChange={(text, gesture) => {
        setTyped(text);
        onType?.();
        slot.set(text, gesture);
      }}
    />
  );
}
