/** Stands in for a MIDI keyboard, and notes down what the page hands to its synthesiser. Call before the page is opened. */
import type { Page } from '@playwright/test';

export interface Scheduled {
  time: number;
  duration: number;
  octave: number;
  decibels: number;
  /** Milliseconds since the earliest key press that no note had answered. */
  delay: number;
}

// As text, since it must reach the page untouched by whatever compiles this file.
const SCRIPT = `{
  const keyboard = Object.assign(new EventTarget(), { id: 'k', name: 'Keyboard', state: 'connected', open: async () => {} });
  const access = Object.assign(new EventTarget(), { inputs: new Map([['k', keyboard]]), outputs: new Map() });
  navigator.requestMIDIAccess = async () => access;
  window.sendMidi = (bytes, timeStamp = performance.now()) => {
    const event = Object.assign(new Event('midimessage'), { data: Uint8Array.from(bytes) });
    keyboard.dispatchEvent(Object.defineProperty(event, 'timeStamp', { value: timeStamp }));
  };
  window.scheduled = [];
  const presses = [];
  addEventListener('keydown', (event) => presses.push(event.timeStamp), true);
  const { postMessage } = Worker.prototype;
  Worker.prototype.postMessage = function (message, ...rest) {
    if (message.type === 'add') scheduled.push(...message.cues.map((cue) => ({ ...cue, delay: performance.now() - presses.shift() })));
    return postMessage.call(this, message, ...rest);
  };
}`;

export async function addPerformer(page: Page) {
  await page.addInitScript(SCRIPT);
  return {
    midi: (...bytes: number[]) => page.evaluate(`sendMidi([${bytes}])`),
    /** Those since it was last asked. */
    scheduled: () => page.evaluate<Scheduled[]>('scheduled.splice(0)'),
  };
}
