/** The host's OSC port. It is closed whenever the editor starts. */
import { create } from 'zustand';
import type { OscSettings } from '../../core/bridge/live.ts';
import { messageOf } from '../../core/graph/problem.ts';
import { call, on, tell, useConnection } from '../bridge.ts';
import { notify } from '../state/notices.ts';
import { preference, setPreference } from '../state/preferences.ts';
import { playInputs } from './inputs.ts';

export const OSC_PORT = { key: 'live.oscPort', usual: 9000 };

interface OscState {
  isOn: boolean;
  /** Not remembered, so that the port is never open to others unless that was chosen in this run. */
  network: boolean;
  /** The port that it is listening on. */
  listening?: number;
  malformed: number;
  dropped: number;
}

export const useOsc = create<OscState>(() => ({ isOn: false, network: false, malformed: 0, dropped: 0 }));

let changes = 0;

function showClosed(): void {
  changes++;
  useOsc.setState({ isOn: false, listening: undefined });
}

export async function setOsc(wanted: Partial<OscSettings & { isOn: boolean }>): Promise<void> {
  const { isOn, network, port } = { ...useOsc.getState(), port: preference(OSC_PORT.key, OSC_PORT.usual), ...wanted };
  const change = ++changes;
  setPreference(OSC_PORT.key, port);
  useOsc.setState({ isOn, network, listening: undefined, malformed: 0, dropped: 0 });
  if (!isOn) return tell('closeOsc');
  try {
    const listening = await call('openOsc', { port, network });
    if (change === changes) useOsc.setState({ listening });
  } catch (error) {
    if (change !== changes) return;
    showClosed();
    notify(messageOf(error), 'error');
  }
}

export function startOsc(): void {
  on('osc', ({ inputs, malformed, dropped }) => {
    if (inputs.length > 0) playInputs(inputs);
    useOsc.setState({ malformed, dropped });
  });
  on('oscClosed', (why) => {
    showClosed();
    notify(why, 'error');
  });
  useConnection.subscribe(({ connected }) => connected || showClosed());
}
