import { ChevronLeft, ChevronRight } from 'lucide-react';
import { useRef } from 'react';
import { octaveOfKey } from '../../core/api/space.ts';
import { nameOfOctave } from '../../core/theory/pitch.ts';
import { IconButton } from '../controls/IconButton.tsx';
import { usePreference } from '../state/preferences.ts';
import { playInputs } from './inputs.ts';
import { KEYS_ON, PIANO_LETTERS, PIANO_ON, PIANO_VELOCITY, shiftPiano } from './keys.ts';
import { auditionInput } from './record.ts';
import { useLive } from './state.ts';

const isBlack = (step: number): boolean => [1, 3, 6, 8, 10].includes(step % 12);
const whitesBelow = (step: number): number =>
  PIANO_LETTERS.filter((_, other) => other < step && !isBlack(other)).length;
const WHITES = whitesBelow(PIANO_LETTERS.length);

function Key({ step, midiKey, letter }: { step: number; midiKey: number; letter: string }) {
  const isShownDown = useLive(({ standing }) => standing.has(`note${midiKey}`));
  /** The octave may be shifted while it is held. */
  const held = useRef<number>(undefined);
  const press = (): void => {
    const input = { source: 'note', value: midiKey, data: [PIANO_VELOCITY] };
    held.current = midiKey;
    if (useLive.getState().recording === undefined) auditionInput(input);
    playInputs([input]);
  };
  const release = (): void => {
    if (held.current !== undefined) playInputs([{ source: 'noteoff', value: held.current }]);
    held.current = undefined;
  };
  const width = isBlack(step) ? 0.66 : 1;
  const left = whitesBelow(step) - (isBlack(step) ? width / 2 : 0);
  return (
    <button
      type="button"
      className={isBlack(step) ? 'live-black' : 'live-white'}
      style={{ left: `${(100 * left) / WHITES}%`, width: `${(100 * width) / WHITES}%` }}
      aria-label={nameOfOctave(octaveOfKey(midiKey))}
      data-down={isShownDown}
      onPointerDown={({ button, currentTarget, pointerId }) => {
        if (button !== 0) return;
        currentTarget.setPointerCapture(pointerId);
        press();
      }}
      onLostPointerCapture={release}
      onClick={({ detail }) => {
        if (detail !== 0) return;
        press();
        release();
      }}
    >
      {letter}
    </button>
  );
}

export function Piano() {
  const lowestKey = useLive((state) => state.lowestKey);
  const [keysOn] = usePreference(KEYS_ON, true);
  const [pianoOn] = usePreference(PIANO_ON, true);
  return (
    <section className="live-part live-piano-part" aria-label="Piano">
      <h3>
        Piano
        <IconButton label="An octave down" shortcut="Z" icon={ChevronLeft} onClick={() => shiftPiano(-1)} />
        <span>{nameOfOctave(octaveOfKey(lowestKey))}</span>
        <IconButton label="An octave up" shortcut="X" icon={ChevronRight} onClick={() => shiftPiano(1)} />
      </h3>
      <div className="live-piano">
        {PIANO_LETTERS.map((letter, step) => (
          <Key key={letter} step={step} midiKey={lowestKey + step} letter={keysOn && pianoOn ? letter : ''} />
        ))}
      </div>
    </section>
  );
}
