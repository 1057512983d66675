import { CirclePlay, Play, Repeat, SkipBack, Square, TriangleAlert } from 'lucide-react';
import { runCommand } from '../commands/run.ts';
import { IconButton } from '../controls/IconButton.tsx';
import { usePiece } from '../state/piece.ts';
import { useTransport } from '../state/transport.ts';
import { Clock } from './Clock.tsx';
import { OutputChoice } from './OutputChoice.tsx';
import { usePlaybackStatus } from './status.ts';
import './playback.css';

function Caution() {
  const text = usePlaybackStatus(({ behind, overloaded }) => {
    if (behind) return 'Playing the score from before the error';
    return overloaded ? 'Dropping the quietest notes to keep up' : undefined;
  });
  if (!text) return null;
  return (
    <span className="transport-caution" role="status" title={text}>
      <TriangleAlert size={14} aria-hidden />
      <span className="unseen">{text}</span>
    </span>
  );
}

export function Transport() {
  const playing = useTransport((state) => state.playing);
  const isAlone = useTransport((state) => state.node !== undefined);
  const isLooping = useTransport((state) => state.loop !== undefined);
  const hasSelection = usePiece(({ selection }) => selection.length > 0);
  return (
    <div className="transport" role="toolbar" aria-label="Transport">
      <IconButton label="Go to start" shortcut="Home" icon={SkipBack} onClick={() => runCommand('play.rewind')} />
      <IconButton
        label={playing ? 'Stop' : 'Play'}
        shortcut="Space"
        icon={playing ? Square : Play}
        className="transport-play"
        onClick={() => runCommand('play.toggle')}
      />
      <IconButton
        label="Play selected node"
        shortcut="Shift+Space"
        icon={CirclePlay}
        pressed={isAlone}
        disabled={!hasSelection}
        onClick={() => runCommand('play.node')}
      />
      <IconButton
        label="Loop"
        shortcut="Mod+L"
        icon={Repeat}
        pressed={isLooping}
        onClick={() => runCommand('play.loop')}
      />
      <div className="transport-display">
        <Clock />
        <Caution />
      </div>
      <OutputChoice />
    </div>
  );
}
