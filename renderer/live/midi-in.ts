/** The MIDI ports that the performer plays on. */
import { create } from 'zustand';
import type { Input } from '../../core/api/arrangement.ts';
import { settingsOf } from '../../core/graph/settings.ts';
import { CLOCK_TICK, inputOfMidi, LONGEST_TICK, MidiClock } from '../../core/live/midi-in.ts';
import { useMidi } from '../playback/midi.ts';
import { currentPiece } from '../state/piece.ts';
import { preference, setPreference } from '../state/preferences.ts';
import { playInputs } from './inputs.ts';

/** The preference is one of these, or `port` and a name. */
export const MIDI_INPUT = { key: 'live.midiInput', all: 'all', none: 'none', port: 'port ' };
export const FOLLOW_CLOCK = 'live.followClock';

/** `ports` is unset until MIDI has been allowed. `tempo` is that of the clock, once one has been heard. */
export const useMidiIn = create<{ ports?: readonly string[]; tempo?: number }>(() => ({}));

let access: MIDIAccess | undefined;
const open = new Map<MIDIInput, { listening: AbortController; down: Set<Input['value']> }>();
/** Two clocks would make nonsense together, so the first is followed until it falls silent. */
let leader: { port: MIDIInput; clock: MidiClock; heard: number } | undefined;

const nameOf = (port: MIDIInput): string => port.name || port.id;

function tick(port: MIDIInput, stamp: number): void {
  if (!leader || stamp - leader.heard > LONGEST_TICK * 1000) leader = { port, clock: new MidiClock(), heard: stamp };
  if (leader.port !== port) return;
  leader.heard = stamp;
  const tempo = leader.clock.tick(stamp / 1000);
  if (tempo === undefined) return;
  useMidiIn.setState({ tempo });
  if (preference(FOLLOW_CLOCK, false)) playInputs([{ source: 'tempo', value: tempo }]);
}

/** The tempo that a performance starts with, if a clock is running and is followed. */
export function clockInputs(): Input[] {
  const { tempo } = useMidiIn.getState();
  const isRunning = leader !== undefined && performance.now() - leader.heard < LONGEST_TICK * 1000;
  return tempo !== undefined && isRunning && preference(FOLLOW_CLOCK, false) ? [{ source: 'tempo', value: tempo }] : [];
}

function listenTo(port: MIDIInput): void {
  const state = { listening: new AbortController(), down: new Set<Input['value']>() };
  open.set(port, state);
  const onMessage = ({ data, timeStamp }: MIDIMessageEvent): void => {
    if (data?.[0] === CLOCK_TICK) tick(port, timeStamp);
    const input = data && inputOfMidi(data);
    if (!input) return;
    if (input.source === 'note') state.down.add(input.value);
    if (input.source === 'noteoff') state.down.delete(input.value);
    playInputs([input], timeStamp);
  };
  port.addEventListener('midimessage', onMessage, { signal: state.listening.signal });
  // One that another program holds stays silent.
  port.open().catch(() => undefined);
}

/** A loopback port that playback goes to would bring every note back as a cue. */
const isEcho = (name: string): boolean =>
  name === useMidi.getState().chosen?.name && /through|thru|loop|IAC|virtual/i.test(name);

function refresh(): void {
  if (!access) return;
  const choice = preference(MIDI_INPUT.key, MIDI_INPUT.all);
  const ports = [...access.inputs.values()].filter(({ state }) => state === 'connected');
  const wanted = ports.filter((port) =>
    choice === MIDI_INPUT.all ? !isEcho(nameOf(port)) : choice === MIDI_INPUT.port + nameOf(port),
  );
  for (const [port, { listening, down }] of open) {
    if (wanted.includes(port)) continue;
    listening.abort();
    open.delete(port);
    if (down.size > 0) playInputs([...down].map((value) => ({ source: 'noteoff', value })));
  }
  for (const port of wanted) if (!open.has(port)) listenTo(port);
  useMidiIn.setState({ ports: ports.map(nameOf) });
}

async function connect(): Promise<void> {
  if (access) return;
  const granted = await navigator.requestMIDIAccess();
  if (access) return;
  access = granted;
  access.addEventListener('statechange', refresh);
  useMidi.subscribe(refresh);
  refresh();
}

/** A browser asks the composer for leave, which should not happen unless they have asked for MIDI. */
export async function connectMidiIfAllowed(): Promise<void> {
  try {
    const permission = await navigator.permissions.query({ name: 'midi' });
    permission.onchange = () => void connectMidiIfAllowed();
    if (permission.state === 'granted') await connect();
  } catch {
    // The panel still offers to connect, and says then why it cannot.
  }
}

export async function chooseMidiInput(choice: string): Promise<void> {
  if (choice !== MIDI_INPUT.none) {
    await connect().catch(() => {
      throw new Error(
        'MIDI is not available. Allow it for this page, or use a browser with Web MIDI, such as Chromium.',
      );
    });
  }
  setPreference(MIDI_INPUT.key, choice);
  refresh();
}

export function followClock(follows: boolean): void {
  setPreference(FOLLOW_CLOCK, follows);
  const inputs = follows ? clockInputs() : [{ source: 'tempo', value: settingsOf(currentPiece()).tempo }];
  if (inputs.length > 0 && useMidiIn.getState().tempo !== undefined) playInputs(inputs);
}
