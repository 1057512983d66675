/** Takes the next thing that the composer plays. */
import { inputOfMidi } from '../../core/live/midi-in.ts';

export interface Learned {
  source: 'key' | 'note' | 'controller';
  value: string;
}

const MODIFIERS = ['Shift', 'Control', 'Alt', 'AltGraph', 'Meta', 'CapsLock', 'Dead'];

export function learnedFromMidi(bytes: Iterable<number>): Learned | undefined {
  const { source, value } = inputOfMidi(bytes) ?? {};
  return source === 'note' || source === 'controller' ? { source, value: String(value) } : undefined;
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
