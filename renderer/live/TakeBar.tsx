import { Circle, FileOutput, FolderOpen, Play, Save, Snowflake, Square } from 'lucide-react';
import { endOf } from '../../core/live/take.ts';
import { runCommand } from '../commands/run.ts';
import { Button } from '../controls/Button.tsx';
import { IconButton } from '../controls/IconButton.tsx';
import { Select } from '../controls/Select.tsx';
import { counted, lengthText } from '../shell/figures.ts';
import { usePiece } from '../state/piece.ts';
import { useRendered } from '../state/rendered.ts';
import { inputText } from './input-text.ts';
import { recordableNode } from './record.ts';
import { useLive } from './state.ts';
import { type Take, useTakes } from './takes.ts';

function labelOf(take: Take, opened: number): string {
  const length = lengthText(Math.round(endOf(take.inputs) ?? take.inputs.at(-1)?.time ?? 0));
  const name = take.opened === opened ? take.name : `${take.name} of ${take.pieceName}`;
  return `${name} · ${length} · ${counted(take.played, 'input')}`;
}

function Status() {
  const activity = useLive((state) => state.activity);
  const isRecording = useLive((state) => state.recording !== undefined);
  const isLive = useRendered(({ rendering }) => rendering.live);
  const idle = isLive ? 'Press Play to perform' : 'Add a Trigger, Wait or Poller to perform';
  const text =
    activity === 'replaying' ? 'Replaying' : activity ? 'Performing' : isRecording ? 'Play some notes' : idle;
  return (
    <span className="live-status" role="status" data-active={activity !== undefined}>
      {text}
    </span>
  );
}

function LastInput() {
  const last = useLive((state) => state.last);
  return (
    <span className="live-last" title="The last input" data-testid="last-input">
      {last ? inputText(last) : 'No input yet'}
    </span>
  );
}

export function TakeBar() {
  const { takes, chosen } = useTakes();
  const opened = usePiece((state) => state.opened);
  const canRecord = usePiece(() => recordableNode() !== undefined);
  const isRecording = useLive((state) => state.recording !== undefined);
  const isReplaying = useLive((state) => state.activity === 'replaying');
  const options = takes.map((take) => ({ value: String(take.id), label: labelOf(take, opened) }));
  return (
    <div className="live-bar">
      <Select
        label="Take"
        className="live-takes"
        disabled={!chosen}
        value={String(chosen?.id ?? '')}
        options={chosen ? options : [{ value: '', label: 'No takes yet' }]}
        onChange={(value) => useTakes.setState({ chosen: takes.find(({ id }) => String(id) === value) })}
      />
      <IconButton
        label={isReplaying ? 'End the replay' : 'Replay the take'}
        icon={isReplaying ? Square : Play}
        disabled={!chosen}
        onClick={() => runCommand(isReplaying ? 'play.toggle' : 'take.replay')}
      />
      <IconButton label="Open a take" icon={FolderOpen} onClick={() => runCommand('take.open')} />
      <IconButton label="Save the take" icon={Save} disabled={!chosen} onClick={() => runCommand('take.save')} />
      <IconButton
        label="Export the take"
        icon={FileOutput}
        disabled={!chosen}
        onClick={() => runCommand('take.export')}
      />
      <IconButton
        label="Freeze the take into Notes"
        icon={Snowflake}
        disabled={!chosen}
        onClick={() => runCommand('take.freeze')}
      />
      <Button
        variant="quiet"
        icon={Circle}
        className={isRecording ? 'live-recording' : ''}
        aria-pressed={isRecording}
        disabled={!canRecord && !isRecording}
        title="Writes what you play on a keyboard into the selected Notes node (Shift+R)"
        onClick={() => runCommand('live.record')}
      >
        Record into Notes
      </Button>
      <Status />
      <LastInput />
    </div>
  );
}
