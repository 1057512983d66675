import type { KeyboardEvent, PointerEvent } from 'react';
import { playInputs } from './inputs.ts';
import { useListening, useLive } from './state.ts';

const ARROWS: Readonly<Record<string, readonly [number, number]>> = {
  ArrowLeft: [-0.05, 0],
  ArrowRight: [0.05, 0],
  ArrowDown: [0, -0.05],
  ArrowUp: [0, 0.05],
};

const inRange = (value: number): number => Math.round(Math.min(1, Math.max(0, value)) * 1000) / 1000;

const moveTo = (x: number, y: number): void =>
  playInputs([{ source: 'pad', value: '', data: [inRange(x), inRange(y)] }]);

function follow({ currentTarget, clientX, clientY }: PointerEvent): void {
  const { left, bottom, width, height } = currentTarget.getBoundingClientRect();
  moveTo((clientX - left) / width, (bottom - clientY) / height);
}

export function Pad() {
  const [x = 0, y = 0] = useLive(({ standing }) => standing.get('pad')?.data) ?? [];
  const { reads, cues } = useListening();
  const nudge = (event: KeyboardEvent): void => {
    const arrow = ARROWS[event.key];
    if (!arrow) return;
    event.preventDefault();
    moveTo(x + arrow[0], y + arrow[1]);
  };
  return (
    <section className="live-part live-pad-part" aria-label="Pad">
      <h3>Pad</h3>
      <button
        type="button"
        className="live-pad"
        aria-label={`XY pad, at ${x} across and ${y} up. The arrow keys move it.`}
        title={`padX = ${x}, padY = ${y}`}
        data-used={reads.has('padX') || reads.has('padY') || cues.has('pad')}
        onPointerDown={(event) => {
          if (event.button !== 0) return;
          event.currentTarget.setPointerCapture(event.pointerId);
          follow(event);
        }}
        onPointerMove={(event) => event.currentTarget.hasPointerCapture(event.pointerId) && follow(event)}
        onKeyDown={nudge}
      >
        <span style={{ left: `${inRange(x) * 100}%`, bottom: `${inRange(y) * 100}%` }} />
      </button>
    </section>
  );
}
