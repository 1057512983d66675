import { X } from 'lucide-react';
import { type CSSProperties, useEffect, useRef } from 'react';
import { useTheme } from '../state/preferences.ts';
import { useTransport } from '../state/transport.ts';
import { Hint } from './Hint.tsx';
import { pressKey } from './keys.ts';
import { keepPainted } from './paint.ts';
import { listenToPointer } from './pointer.ts';
import './roll.css';
import { Toolbar } from './Toolbar.tsx';
import { KEYS_WIDTH, RULER_HEIGHT } from './view.ts';

const MARGINS = { '--roll-keys': `${KEYS_WIDTH}px`, '--roll-ruler': `${RULER_HEIGHT}px` } as CSSProperties;

/** React lays out the layers once; paint.ts fills and moves them, so that no frame waits for a render. */
export function Roll() {
  const roll = useRef<HTMLDivElement>(null);
  const surface = useRef<HTMLDivElement>(null);
  // The canvases take their colours from the theme, and start afresh with it.
  const theme = useTheme();
  useEffect(() => {
    if (!roll.current || !surface.current) return;
    const mounted = new AbortController();
    keepPainted(roll.current, mounted.signal);
    listenToPointer(surface.current, mounted.signal);
    return () => mounted.abort();
  }, [theme]);

  return (
    <div className="roll" ref={roll} style={MARGINS}>
      <Toolbar onDone={() => surface.current?.focus()} />
      <div
        className="roll-surface"
        ref={surface}
        role="application"
        aria-label="Score"
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it has keys of its own
        tabIndex={0}
        onKeyDown={(event) => pressKey(event.nativeEvent)}
      >
        <canvas className="roll-grid" />
        <div className="roll-area">
          <canvas className="roll-ghosts" hidden />
          <canvas className="roll-notes" role="img" aria-label="Piano roll" />
          <div className="roll-hover" hidden />
          <div className="roll-box" hidden />
          <div className="roll-thumb roll-thumb-across" hidden />
          <div className="roll-thumb roll-thumb-up" hidden />
          <output className="roll-readout" aria-live="off" />
          <Hint />
        </div>
        <div className="roll-transport">
          <div className="roll-loop" hidden>
            <button
              type="button"
              className="roll-clear"
              aria-label="Clear the loop"
              title="Clear the loop"
              onClick={() => useTransport.setState({ loop: undefined })}
            >
              <X size={11} aria-hidden />
            </button>
          </div>
          <div className="roll-playhead" />
        </div>
      </div>
    </div>
  );
}
