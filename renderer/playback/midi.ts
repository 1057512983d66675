/** The MIDI ports of this machine, and the one that playback goes to. */
import { create } from 'zustand';
import { MidiOut } from '../../core/playback/midi-out.ts';
import { notify } from '../state/notices.ts';
import { preference, setPreference } from '../state/preferences.ts';

interface MidiState {
  /** The names of the connected ports, once the composer has asked for them. */
  ports?: readonly string[];
  /** Where playback goes. Undefined is the built-in synthesiser. */
  chosen?: { name: string; out: MidiOut };
}

export const useMidi = create<MidiState>(() => ({}));

const PREFERENCE = 'midiOutput';

let access: MIDIAccess | undefined;
/** Ports that went away while they were in use, and may still hold notes when they come back. */
const lost = new Set<string>();

const nameOf = (port: MIDIOutput): string => port.name || port.id;

const connected = (): MIDIOutput[] =>
  [...(access?.outputs.values() ?? [])].filter(({ state }) => state === 'connected');

function outTo(port: MIDIOutput): MidiOut {
  return new MidiOut((bytes, stamp) => {
    // A port can go at any moment, and the news comes later.
    try {
      port.send(bytes, Math.max(0, stamp));
    } catch {
      lost.add(nameOf(port));
    }
  });
}

/** Follows the preference, as far as the ports allow. */
function refresh(): void {
  const ports = connected();
  for (const port of ports) if (lost.delete(nameOf(port))) outTo(port).panic(performance.now());
  const { chosen } = useMidi.getState();
  const wanted = preference(PREFERENCE, '');
  const port = ports.find((port) => nameOf(port) === wanted);
  if (chosen?.name === wanted && !port) {
    lost.add(wanted);
    notify(`${wanted} has been unplugged. The built-in sounds play until it is back.`, 'warning');
  }
  const next = port && (chosen?.name === wanted ? chosen : { name: wanted, out: outTo(port) });
  useMidi.setState({ ports: ports.map(nameOf), chosen: next });
}

/** A browser may ask the composer for leave, so this waits until MIDI is wanted. */
export async function findPorts(): Promise<void> {
  try {
    access ??= await navigator.requestMIDIAccess();
  } catch {
    throw new Error('MIDI is not available. Allow it for this page, or use a browser with Web MIDI, such as Chromium.');
  }
  access.addEventListener('statechange', refresh);
  refresh();
}

/** The empty name is the built-in synthesiser. */
export function choosePort(name: string): void {
  setPreference(PREFERENCE, name);
  refresh();
}

export function restorePort(): void {
  // If it cannot be had, the built-in sounds play, as the transport shows.
  if (preference(PREFERENCE, '')) findPorts().catch(() => undefined);
}
