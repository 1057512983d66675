import type { Command, Feature } from '../feature.ts';
import { pathOfDropped } from '../files/dropped.ts';
import { notify } from '../state/notices.ts';
import { listenToPlayedKeys } from './keys.ts';
import { LivePanel } from './LivePanel.tsx';
import { startOsc } from './osc.ts';
import { replay, startPerformer } from './performer.ts';
import { RecordingSign } from './RecordingSign.tsx';
import { recordableNode, startRecording, stopRecording } from './record.ts';
import { useLive } from './state.ts';
import { exportTake, freezeTake, openTake, saveTake, TAKE_EXTENSIONS, type Take, useTakes } from './takes.ts';

const isRecording = (): boolean => useLive.getState().recording !== undefined;

const onTake = (name: string, label: string, order: number, act: (take: Take) => void | Promise<void>): Command => ({
  id: `take.${name}`,
  label,
  menu: 'Play',
  order,
  keywords: 'live performance recording',
  enabled: () => useTakes.getState().chosen !== undefined,
  run() {
    const { chosen } = useTakes.getState();
    return chosen && act(chosen);
  },
});

const feature: Feature = {
  panels: [{ id: 'live', title: 'Live', area: 'bottom', order: 10, component: LivePanel }],
  toolbar: RecordingSign,
  start() {
    startPerformer();
    startOsc();
    listenToPlayedKeys();
  },
  async drop(file) {
    if (!TAKE_EXTENSIONS.some((extension) => file.name.toLowerCase().endsWith(extension))) return false;
    await openTake(await pathOfDropped(file));
    return true;
  },
  commands: [
    {
      id: 'live.record',
      label: 'Record into Selected Notes',
      menu: 'Play',
      order: 100,
      shortcuts: ['Shift+R'],
      keywords: 'midi keyboard piano enter',
      checked: isRecording,
      run() {
        if (isRecording()) stopRecording();
        else if (recordableNode()) startRecording();
        else notify('Select a Notes node to record into.');
      },
    },
    onTake('replay', 'Replay Take', 200, replay),
    { id: 'take.open', label: 'Open Take…', menu: 'Play', order: 210, keywords: 'live inputs', run: () => openTake() },
    onTake('save', 'Save Take…', 220, saveTake),
    onTake('export', 'Export Take…', 230, exportTake),
    onTake('freeze', 'Freeze Take into Notes', 240, freezeTake),
  ],
};

export default feature;
