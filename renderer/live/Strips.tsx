import { useRef } from 'react';
import { playInputs } from './inputs.ts';
import { useListening, useLive } from './state.ts';

const NUMBERS = [1, 2, 3, 4, 5, 6, 7, 8];

interface Props {
  number: number;
  /** The piece reads it or waits for it. */
  isUsed: boolean;
}

function Slider({ number, isUsed }: Props) {
  const value = useLive(({ standing }) => standing.get(`slider${number}`)?.data?.[0] ?? 0);
  return (
    <input
      type="range"
      aria-label={`Slider ${number}`}
      aria-orientation="vertical"
      title={`slider${number} = ${value}`}
      data-used={isUsed}
      min={0}
      max={1}
      step={0.01}
      value={value}
      onChange={({ target }) => playInputs([{ source: 'slider', value: number, data: [target.valueAsNumber] }])}
    />
  );
}

function PushButton({ number, isUsed }: Props) {
  const isShownDown = useLive(({ standing }) => standing.has(`button${number}`));
  const isDown = useRef(false);
  const set = (down: boolean): void => {
    if (down !== isDown.current) playInputs([{ source: 'button', value: number, data: [Number(down)] }]);
    isDown.current = down;
  };
  return (
    <button
      type="button"
      className="live-button"
      aria-label={`Button ${number}`}
      title={`button${number}`}
      data-used={isUsed}
      data-down={isShownDown}
      onPointerDown={({ button, currentTarget, pointerId }) => {
        if (button !== 0) return;
        currentTarget.setPointerCapture(pointerId);
        set(true);
      }}
      onLostPointerCapture={() => set(false)}
      onClick={({ detail }) => {
        // A click with no pointer comes from the keyboard or a screen reader.
        if (detail === 0) for (const down of [true, false]) set(down);
      }}
    >
      {number}
    </button>
  );
}

export function Strips() {
  const { reads, cues } = useListening();
  const uses = (source: string, number: number): boolean =>
    reads.has(source + number) || cues.has(source + number) || cues.has(source);
  return (
    <section className="live-part" aria-label="Sliders and buttons">
      <h3>Sliders and buttons</h3>
      <div className="live-strips">
        {NUMBERS.map((number) => (
          <div key={number}>
            <Slider number={number} isUsed={uses('slider', number)} />
            <PushButton number={number} isUsed={uses('button', number)} />
          </div>
        ))}
      </div>
    </section>
  );
}
