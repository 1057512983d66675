/** Listens to what the page really sends to the loudspeakers and to MIDI ports. */
import type { Page } from '@playwright/test';

/** Call before the page is opened. */
export async function addEar(page: Page) {
  await page.addInitScript(() => {
    const { connect } = AudioNode.prototype;
    AudioNode.prototype.connect = function (target, ...rest) {
      if (target instanceof AudioDestinationNode) {
        window.ear = new AnalyserNode(this.context, { fftSize: 8192, smoothingTimeConstant: 0 });
        connect.call(this, window.ear);
      }
      return connect.call(this, target, ...rest);
    };
  });
  /** The last sixth of a second: its peak, and its strongest frequency to within 3 Hz. */
  const hear = () =>
    page.evaluate(() => {
      const { ear } = window;
      if (!ear) return { peak: 0, hertz: 0 };
      const [samples, bins] = [new Float32Array(ear.fftSize), new Float32Array(ear.frequencyBinCount)];
      ear.getFloatTimeDomainData(samples);
      ear.getFloatFrequencyData(bins);
      const hertz = (bins.indexOf(Math.max(...bins)) * ear.context.sampleRate) / ear.fftSize;
      return { peak: Math.max(...samples.map(Math.abs)), hertz };
    });
  return {
    peak: async () => (await hear()).peak,
    /** The nearest MIDI key, or undefined in silence. */
    async key() {
      const { peak, hertz } = await hear();
      return peak > 0.005 ? Math.round(69 + 12 * Math.log2(hertz / 440)) : undefined;
    },
  };
}

/** A stand-in for Web MIDI with one output, named Synth. Call before the page is opened. */
export async function addMidiPort(page: Page) {
  await page.addInitScript(() => {
    const sent = [];
    const port = {
      id: 'a',
      name: 'Synth',
      state: 'connected',
      send: (bytes, stamp) => port.state === 'connected' && sent.push([stamp, ...bytes]),
    };
    const access = Object.assign(new EventTarget(), { inputs: new Map(), outputs: new Map([['a', port]]) });
    navigator.requestMIDIAccess = async () => access;
    window.midi = { sent, port, access };
  });
  /** Each message as its stamp and bytes, in the order in which the port would play them. */
  const messages = async () => (await page.evaluate(() => window.midi.sent)).sort((a, b) => a[0] - b[0]);
  return {
    messages,
    async keysDown() {
      const down = new Set();
      for (const [, status, key] of await messages()) {
        if (status === 0x90) down.add(key);
        if (status === 0x80) down.delete(key);
      }
      return [...down];
    },
    plug: (state: 'connected' | 'disconnected') =>
      page.evaluate((state) => {
        window.midi.port.state = state;
        window.midi.access.dispatchEvent(new Event('statechange'));
      }, state),
  };
}
