import { useEffect, useRef } from 'react';
import { QUIET, usePlaybackStatus } from './status.ts';

/** Decibels below full scale at the meter's left end. */
const RANGE = 54;
/** The share of its width by which it falls on each tick of the player. */
const FALL = 0.015;
const HOT = 0.98;

export function Meter() {
  const meter = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const shown = [0, 0];
    return usePlaybackStatus.subscribe(({ peaks }) => {
      const bars = meter.current?.querySelectorAll('i') ?? [];
      bars.forEach((bar, side) => {
        const level = Math.min(1, 1 + (20 * Math.log10(peaks[side])) / RANGE);
        shown[side] = peaks === QUIET.peaks ? 0 : Math.max(0, level, shown[side] - FALL);
        bar.style.scale = `${shown[side].toFixed(3)} 1`;
        bar.toggleAttribute('data-hot', shown[side] > HOT);
      });
    });
  }, []);
  return (
    <div
      ref={meter}
      className="transport-meter"
      role="img"
      aria-label="Output level"
      title="Output level, left and right"
    >
      <span>
        <i />
      </span>
      <span>
        <i />
      </span>
    </div>
  );
}
