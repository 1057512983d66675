import { useEffect, useRef } from 'react';
import { secondsPerBar } from '../../core/graph/settings.ts';
import { useTransport } from '../state/transport.ts';
import { useSettings } from './settings.ts';

function minutesText(seconds: number): string {
  const tenths = Math.floor(seconds * 10 + 1e-6);
  return `${Math.floor(tenths / 600)}:${((tenths % 600) / 10).toFixed(1).padStart(4, '0')}`;
}

/** The playhead in minutes and seconds, and in bars and beats. */
export function Clock() {
  const time = useRef<HTMLSpanElement>(null);
  const bars = useRef<HTMLSpanElement>(null);
  const settings = useSettings();
  useEffect(() => {
    const { beats } = settings.meter;
    const write = (element: HTMLElement | null, text: string): void => {
      if (element && element.textContent !== text) element.textContent = text;
    };
    const show = ({ position } = useTransport.getState()): void => {
      const beat = Math.floor((position / secondsPerBar(settings)) * beats + 1e-6);
      write(time.current, minutesText(position));
      write(bars.current, `${Math.floor(beat / beats) + 1}.${(beat % beats) + 1}`);
    };
    show();
    return useTransport.subscribe(show);
  }, [settings]);
  return (
    <div className="transport-clock" role="timer" aria-label="Playhead">
      <span ref={time} className="transport-time" title="Minutes and seconds" />
      <span ref={bars} className="transport-bars" title="Bar and beat" />
    </div>
  );
}
