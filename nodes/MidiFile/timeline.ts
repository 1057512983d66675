/** The messages of all tracks of a MIDI file on one line of time. */
import type { MidiEvent } from 'midi-file';
import { chunksOf, type Report } from './chunks.ts';
import { readTrack } from './track-events.ts';

/** Kinds of message: MIDI's own statuses, and three that a file adds. */
export const OFF = 0x80;
export const ON = 0x90;
export const CONTROLLER = 0xb0;
export const PROGRAM = 0xc0;
export const BEND = 0xe0;
export const TRACK_END = 0xf0;
export const PORT = 0x60;
const TEMPO = 0x70;

export interface Timeline {
  /** Seconds, ascending. Ties are in order of track, then as written. */
  times: Float64Array;
  /** Kind plus channel in the top byte. Below it, first data byte × 256 + second; for a bend, 0 to 16383. */
  messages: Uint32Array;
  tracks: Uint16Array;
  /** How many are notes or control events. */
  events: number;
}

const pack = (kind: number, data: number): number => kind * 2 ** 24 + data;

function messageOf(event: MidiEvent): number | undefined {
  switch (event.type) {
    case 'noteOn':
      return pack(ON + event.channel, event.noteNumber * 256 + event.velocity);
    case 'noteOff':
      return pack(OFF + event.channel, event.noteNumber * 256);
    case 'controller':
      return pack(CONTROLLER + event.channel, event.controllerType * 256 + event.value);
    case 'programChange':
      return pack(PROGRAM + event.channel, event.programNumber * 256);
    case 'pitchBend':
      return pack(BEND + event.channel, event.value + 8192);
    case 'portPrefix':
      return pack(PORT, event.port);
    case 'setTempo':
      return event.microsecondsPerBeat > 0 ? pack(TEMPO, event.microsecondsPerBeat) : undefined;
    default:
      return undefined;
  }
}

/** The indices of `ticks` in stable order, given the bounds of runs that are each in order already. */
function merged(ticks: Float64Array, bounds: readonly number[]): Uint32Array {
  const runs = bounds.length - 1;
  let from = new Uint32Array(bounds[runs]).map((_, i) => i);
  let to = new Uint32Array(runs > 1 ? from.length : 0);
  for (let width = 1; width < runs; width *= 2) {
    for (let run = 0; run < runs; run += 2 * width) {
      const middle = bounds[Math.min(runs, run + width)];
      const end = bounds[Math.min(runs, run + 2 * width)];
      for (let i = bounds[run], a = i, b = middle; i < end; i++)
        to[i] = b === end || (a < middle && ticks[from[a]] <= ticks[from[b]]) ? from[a++] : from[b++];
    }
    [from, to] = [to, from];
  }
  return from;
}

/** Seconds in a tick, given the microseconds in a beat. SMPTE time counts frames, whatever the tempo. */
function tickLength([, , , , high, low]: Uint8Array, report: Report): (tempo: number) => number {
  const isSmpte = high >= 0x80;
  if (low === 0 && (isSmpte || high === 0))
    report.fail('has a damaged MIDI header: its time division is 0. Save it again from the program that made it.');
  // 29 stands for the drop-frame rate of colour television.
  const frames = 256 - high === 29 ? 30000 / 1001 : 256 - high;
  return (tempo) => (isSmpte ? 1 / (frames * low) : tempo / 1e6 / (high * 256 + low));
}

/** `expect` is told now and then how many events there are so far, and may refuse. */
export function timelineOf(file: Uint8Array, report: Report, expect: (events: number) => void): Timeline {
  const { header, tracks, promised, cut } = chunksOf(file, report);
  const secondsPerTick = tickLength(header, report);
  const isSequential = header[1] === 2;

  // No message is shorter than two bytes, and memory that is never written costs nothing.
  const most = tracks.reduce((sum, track) => sum + (track.length >> 1) + 1, 0);
  const ticks = new Float64Array(most);
  const messages = new Uint32Array(most);
  const owners = new Uint16Array(most);
  const bounds = [0];
  const damaged: number[] = [];
  let isTruncated = tracks.length < promised;
  let [count, events, tick] = [0, 0, 0];

  tracks.forEach((track, index) => {
    const add = (message: number): void => {
      ticks[count] = tick;
      owners[count] = index;
      messages[count++] = message;
    };
    if (!isSequential) tick = 0;
    const ending = readTrack(track, (event) => {
      tick += event.deltaTime;
      const message = messageOf(event);
      if (message === undefined) return;
      add(message);
      const isEvent = event.type === 'noteOn' || event.type === 'controller' || event.type === 'programChange';
      if (isEvent && ++events % 65536 === 0) expect(events);
    });
    add(pack(TRACK_END, 0));
    bounds.push(count);
    if (cut && index === tracks.length - 1) isTruncated ||= ending !== 'closed';
    else if (ending === 'cut' || ending === 'damaged') damaged.push(index + 1);
  });
  if (isTruncated) report.warn('is truncated. What it holds was read; get a whole copy for the rest.');
  if (damaged.length) {
    const others = damaged.length > 1 ? ` and ${damaged.length - 1} more` : '';
    report.warn(`is damaged or truncated in track ${damaged[0]}${others}. What comes before the damage was read.`);
  }

  const order = merged(ticks, bounds);
  const times = new Float64Array(count);
  let since = { tick: 0, time: 0, step: secondsPerTick(500_000) };
  order.forEach((index, i) => {
    times[i] = since.time + (ticks[index] - since.tick) * since.step;
    if (messages[index] >>> 24 === TEMPO)
      since = { tick: ticks[index], time: times[i], step: secondsPerTick(messages[index] & 0xffffff) };
  });
  return {
    times,
    messages: order.map((index) => messages[index]),
    tracks: new Uint16Array(count).map((_, i) => owners[order[i]]),
    events,
  };
}
