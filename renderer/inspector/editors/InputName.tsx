import { useEffect, useEffectEvent, useState } from 'react';
import { Button } from '../../controls/Button.tsx';
import { LineField } from '../../fields/LineField.tsx';
import { newGesture } from '../../state/piece.ts';
import { useRendered } from '../../state/rendered.ts';
import { type Learned, learn } from '../learn.ts';
import { type SlotOf, slotOf } from '../slot.ts';
import { lineOf } from './Plain.tsx';

export function InputName({ slot }: { slot: SlotOf<'text'> }) {
  const { node, text, spec, set } = slot;
  const source = useRendered(({ declarations }) => declarations.get(node.type)?.properties.source);
  const [listening, setListening] = useState(false);
  const [noMidi, setNoMidi] = useState(false);
  const take = useEffectEvent((learned?: Learned): void => {
    setListening(false);
    if (!learned) return;
    const gesture = newGesture();
    set(learned.value, gesture);
    if (source && (source.type !== 'choice' || source.options.includes(learned.source)))
      slotOf(node, 'source', source, []).set(learned.source, gesture);
  });
  useEffect(() => {
    if (!listening) return;
    const stop = new AbortController();
    const answer = (learned?: Learned): void => {
      stop.abort();
      take(learned);
    };
    learn(stop.signal, answer, () => setNoMidi(true));
    return () => stop.abort();
  }, [listening]);
  return (
    <>
      <div className="inspector-line">
        <LineField {...lineOf(slot)} value={text} suggestions={spec.suggestions} onChange={set} />
        <Button
          aria-pressed={listening}
          onClick={({ currentTarget }) => {
            // Else learning Space or Enter would press this button again.
            currentTarget.blur();
            setListening(!listening);
          }}
        >
          Learn
        </Button>
      </div>
      {listening && (
        <p className="inspector-hint" role="status">
          {noMidi ? 'Press a key. MIDI is not available.' : 'Press a key, play a note or move a controller.'} Esc
          cancels.
        </p>
      )}
    </>
  );
}
