import { X } from 'lucide-react';
import { type CSSProperties, useEffect, useRef } from 'react';
import { usePiece } from '../state/piece.ts';
import { useTheme } from '../state/preferences.ts';
import { useRendered } from '../state/rendered.ts';
import { useTransport } from '../state/transport.ts';
import { pressKey } from './keys.ts';
import { keepPainted } from './paint.ts';
import { listenToPointer } from './pointer.ts';
import './roll.css';
import { useRoll } from './state.ts';
import { Toolbar } from './Toolbar.tsx';
import { KEYS_WIDTH, RULER_HEIGHT } from './view.ts';

const MARGINS = { '--roll-keys': `${KEYS_WIDTH}px`, '--roll-ruler': `${RULER_HEIGHT}px` } as CSSProperties;

function EmptyHint() {
  const node = useRoll(({ editing }) => editing?.node);
  const isDrawing = useRoll(({ tool }) => tool === 'draw');
  const hasRows = usePiece(({ piece }) => node && piece.nodes[node]?.rows.length > 0);
  const revision = usePiece((state) => state.revision);
  const isSilent = useRendered((state) => state.rendering.score.count === 0 && state.revision === revision);
  const isLive = useRendered(({ rendering }) => rendering.live);
  const isPerforming = useTransport(({ performed }) => performed !== undefined);
  if (node ? hasRows : !isSilent || isPerforming) return null;
  return (
    <p className="roll-hint">
      {node
        ? `${isDrawing ? 'Click' : 'Double-click'} to draw a note.`
        : isLive
          ? 'This piece is live. Play it to see its notes.'
          : 'No notes yet. Wire a node that makes some into the Piece.'}
    </p>
  );
}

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
          <EmptyHint />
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
