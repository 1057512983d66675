/** Builds MIDI files byte by byte, and plays them back through midi-file's parser, apart from Tacet's own reader. */
import { parseMidi } from 'midi-file';

export const ascii = (text) => [...Buffer.from(text, 'latin1')];
const word = (value) => [value >> 8, value & 255];

export const chunk = (tag, bytes) => [
  ...ascii(tag),
  ...word(bytes.length >> 16),
  ...word(bytes.length & 0xffff),
  ...bytes,
];

/** A variable-length quantity. */
export const quantity = (value, last = true) => [
  ...(value > 127 ? quantity(value >> 7, false) : []),
  (value & 127) | (last ? 0 : 128),
];

/** Each event is a delta time and then bytes. The end-of-track event is added. */
export const track = (...events) =>
  chunk(
    'MTrk',
    [...events, [0, 0xff, 0x2f, 0]].flatMap(([delta, ...bytes]) => [...quantity(delta), ...bytes]),
  );

/** At the default tempo and division a tick is 5 ms. */
export const midiFile = (chunks, { format = 1, division = 100, tracks = chunks.length } = {}) =>
  Uint8Array.from([...chunk('MThd', [...word(format), ...word(tracks), ...word(division)]), ...chunks.flat()]);

/** What a synthesiser would play. It throws if a key is struck while down, released while up, or left down. */
export function playBack(bytes) {
  const { header, tracks } = parseMidi(bytes);
  const events = tracks.flatMap((events, track) => {
    let tick = 0;
    return events.map((event) => {
      tick += event.deltaTime;
      return { ...event, track, tick } as Record<string, never>;
    });
  });
  events.sort((a, b) => a.tick - b.tick);
  const channels = Array.from({ length: 16 }, () => ({ program: -1, bend: 0, controllers: {}, range: Number.NaN }));
  const down = new Map();
  const notes = [];
  let [time, tick, tempo] = [0, 0, 500_000];
  for (const event of events) {
    time += ((event.tick - tick) * tempo) / 1e6 / header.ticksPerBeat;
    tick = event.tick;
    Object.assign(event, { time });
    const state = channels[event.channel];
    const slot = `${event.channel} ${event.noteNumber}`;
    if (event.type === 'setTempo') tempo = event.microsecondsPerBeat;
    if (event.type === 'programChange') state.program = event.programNumber;
    if (event.type === 'pitchBend') state.bend = event.value / 8192;
    if (event.type === 'controller') {
      state.controllers = { ...state.controllers, [event.controllerType]: event.value };
      if (event.controllerType === 6 && state.controllers[101] === 0 && state.controllers[100] === 0)
        state.range = event.value;
    }
    if (event.type === 'noteOn') {
      if (down.has(slot)) throw new Error(`key ${slot} is struck while down at ${time}`);
      const { channel, noteNumber: key, velocity, track } = event;
      const pitch = key + (state.bend && state.bend * state.range);
      down.set(slot, { time, tick, channel, key, pitch, velocity, track, ...state });
      notes.push(down.get(slot));
    }
    if (event.type === 'noteOff') {
      if (!down.has(slot)) throw new Error(`key ${slot} is released while up at ${time}`);
      down.get(slot).end = time;
      down.delete(slot);
    }
  }
  if (down.size > 0) throw new Error(`keys ${[...down.keys()]} hang`);
  return { header, notes, events, ofType: (type) => events.filter((event) => event.type === type) };
}
