/** Cues as timed MIDI messages. Every key that goes down is remembered, so that none is left down. */
import { instrumentNumber, keyOfOctave, NOTE_ID, velocityOfDecibels } from '../api/space.ts';
import {
  BEND,
  CENTRE_PAN,
  CHANNELS,
  CONTROLLER,
  clamp,
  DRUM_CHANNEL,
  NOTE_OFF,
  NOTE_ON,
  PAN,
  PROGRAM,
  RESET_CONTROLLERS,
  SUSTAIN,
} from '../export/midi/messages.ts';
import { panOf } from '../export/midi/parts.ts';
import { type Cue, CueQueue, type Output } from './cues.ts';

const KEY_PRESSURE = 160;
const CHANNEL_PRESSURE = 208;
const SOSTENUTO = 66;
const ALL_SOUND_OFF = 120;
const ALL_NOTES_OFF = 123;

interface Held {
  channel: number;
  key: number;
  voice: number;
  end: number;
}

const dataByte = (value: number): number => clamp(Math.round(value), 0, 127);

/** From 0. General MIDI has drums on channel 10 and nothing else there, and instruments past 16 go round the others. */
function channelOf({ instrument, sound }: Cue): number {
  if (sound === 'drums') return DRUM_CHANNEL;
  const own = instrumentNumber(instrument) - 1;
  if (own < CHANNELS) return own === DRUM_CHANNEL ? CHANNELS - 1 : own;
  const place = (own - CHANNELS) % (CHANNELS - 1);
  return place < DRUM_CHANNEL ? place : place + 1;
}

export class MidiOut implements Output {
  private readonly port: (bytes: number[], stamp: number) => void;
  private queue = new CueQueue();
  private held: Held[] = [];
  private readonly programs = new Map<number, number>();
  /** It outlasts a stop, as the instrument's own setting does. */
  private readonly pans = new Map<number, number>();
  /** The latest stamp of each key, so that its messages keep their order whatever the clocks do. */
  private readonly stamps = new Map<number, number>();
  /** The latest stamp of each channel that has been used. */
  private readonly channels = new Map<number, number>();

  /** A stamp is a time on the port's own clock. */
  constructor(port: (bytes: number[], stamp: number) => void) {
    this.port = port;
  }

  add(cues: readonly Cue[]): void {
    this.queue.add(cues);
  }

  replace(cues: readonly Cue[]): void {
    this.queue.replace(cues);
  }

  cut(voice: number, time: number): void {
    this.queue.cut(voice, time);
    for (const note of this.held) if (note.voice === voice) note.end = Math.min(note.end, time);
  }

  /** Sends all that happens before `until` on the player's clock. */
  advance(until: number, stampOf: (time: number) => number): void {
    for (const cue of this.queue.take(until)) {
      this.release(cue.time, stampOf);
      if (cue.id === NOTE_ID) this.press(cue, stampOf(cue.time));
      else this.control(cue, stampOf(cue.time));
    }
    this.release(until, stampOf);
  }

  private send(status: number, channel: number, data: number[], stamp: number): void {
    this.channels.set(channel, Math.max(stamp, this.channels.get(channel) ?? stamp));
    this.port([status + channel, ...data], stamp);
  }

  private sendKey(status: number, { channel, key }: Held, velocity: number, wanted: number): void {
    const stamp = Math.max(wanted, this.stamps.get(channel * 128 + key) ?? wanted);
    this.stamps.set(channel * 128 + key, stamp);
    this.send(status, channel, [key, velocity], stamp);
  }

  private press(cue: Cue, stamp: number): void {
    const channel = channelOf(cue);
    const key = Math.round(keyOfOctave(cue.octave));
    if (key < 0 || key > 127) return;
    if (this.programs.get(channel) !== cue.program) this.send(PROGRAM, channel, [cue.program - 1], stamp);
    this.programs.set(channel, cue.program);
    const pan = panOf(cue.x);
    if ((this.pans.get(channel) ?? CENTRE_PAN) !== pan) this.send(CONTROLLER, channel, [PAN, pan], stamp);
    this.pans.set(channel, pan);
    const note = { channel, key, voice: cue.voice, end: cue.time + cue.duration };
    // A key that is already down is struck again, and stays down for the longer of the two notes.
    const earlier = this.held.find((other) => other.channel === channel && other.key === key);
    if (earlier) {
      this.sendKey(NOTE_OFF, earlier, 0, stamp);
      if (earlier.end <= note.end) Object.assign(earlier, note);
    } else this.held.push(note);
    this.sendKey(NOTE_ON, note, Math.max(1, dataByte(velocityOfDecibels(cue.decibels))), stamp);
  }

  private control(cue: Cue, stamp: number): void {
    const { id, octave, decibels } = cue;
    const data = [dataByte(octave), dataByte(decibels)];
    // The pedal is already in the durations, where it cannot be left down.
    if (id === CONTROLLER && data[0] === SUSTAIN) return;
    if (id === PROGRAM || id === CHANNEL_PRESSURE) this.send(id, channelOf(cue), [data[0]], stamp);
    else if (id === CONTROLLER || id === BEND || id === KEY_PRESSURE) this.send(id, channelOf(cue), data, stamp);
  }

  private release(until: number, stampOf: (time: number) => number): void {
    const due = this.held.filter(({ end }) => end <= until);
    if (due.length === 0) return;
    this.held = this.held.filter(({ end }) => end > until);
    for (const note of due.sort((a, b) => a.end - b.end)) this.sendKey(NOTE_OFF, note, 0, stampOf(note.end));
  }

  /** Lets go of every key, those too whose messages are still waiting in the port, and forgets what was to come. */
  stop(now: number): void {
    this.release(Infinity, () => now);
    for (const [channel, latest] of this.channels) {
      this.port([CONTROLLER + channel, ALL_NOTES_OFF, 0], now);
      this.port([CONTROLLER + channel, SOSTENUTO, 0], Math.max(now, latest));
      this.port([BEND + channel, 0, 64], Math.max(now, latest));
    }
    this.channels.clear();
    this.programs.clear();
    this.queue = new CueQueue();
  }

  /** Silences every channel, whoever set it sounding. */
  panic(now: number): void {
    this.stop(now);
    for (let channel = 0; channel < CHANNELS; channel++) {
      for (const controller of [SUSTAIN, ALL_SOUND_OFF, RESET_CONTROLLERS, ALL_NOTES_OFF])
        this.port([CONTROLLER + channel, controller, 0], now);
      // Some instruments know nothing but note-offs.
      for (let key = 0; key < 128; key++) this.port([NOTE_OFF + channel, key, 0], now);
    }
  }
}
