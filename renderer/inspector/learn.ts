/** Takes the next thing that the composer plays. */

export interface Learned {
  source: 'key' | 'note' | 'controller';
  value: string;
}

const MODIFIERS = ['Shift', 'Control', 'Alt', 'AltGraph', 'Meta', 'CapsLock', 'Dead'];

export function learnedFromMidi([status, first, second]: Iterable<number>): Learned | undefined {
  if ((status & 0xf0) === 0x90 && second > 0) return { source: 'note', value: String(first) };
  return (status & 0xf0) === 0xb0 ? { source: 'controller', value: String(first) } : undefined;
}

/**
 * Listens until `signal` aborts. Escape answers with nothing. Where MIDI cannot be had, `onNoMidi` is told and
 * computer keys still count.
 */
export function learn(signal: AbortSignal, answer: (learned?: Learned) => void, onNoMidi: () => void): void {
  const onKey = (event: KeyboardEvent): void => {
    if (event.repeat || MODIFIERS.includes(event.key)) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    const value = event.key === ' ' ? 'Space' : event.key.length === 1 ? event.key.toLowerCase() : event.key;
    answer(event.key === 'Escape' ? undefined : { source: 'key', value });
  };
  const onMessage = ({ data }: MIDIMessageEvent): void => {
    const learned = data && learnedFromMidi(data);
    if (learned) answer(learned);
  };
  const listenToMidi = async (): Promise<void> => {
    const access = await navigator.requestMIDIAccess();
    const listen = (): void => {
      for (const input of access.inputs.values()) {
        input.addEventListener('midimessage', onMessage, { signal });
        // Unlike setting `onmidimessage`, adding a listener need not open the port.
        if (input.state === 'connected' && input.connection === 'closed') input.open().catch(onNoMidi);
      }
    };
    access.addEventListener('statechange', listen, { signal });
    listen();
  };
  window.addEventListener('keydown', onKey, { capture: true, signal });
  listenToMidi().catch(onNoMidi);
}
