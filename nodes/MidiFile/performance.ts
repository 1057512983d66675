/** Plays a MIDI file's messages as a synthesiser would, and writes down the notes and control events. */
import { decibelsOfVelocity, NOTE_ID, octaveOfKey, type Passage, type Score } from '../../core/api/index.ts';
import type { Report } from './chunks.ts';
import { BEND, CONTROLLER, OFF, ON, PORT, PROGRAM, type Timeline, TRACK_END } from './timeline.ts';

const ALL_SOUND_OFF = 120;
const RESET_CONTROLLERS = 121;
const ALL_NOTES_OFF = 123;
/** Seconds, for a note that is struck as the file ends. */
const LAST_NOTE = 0.5;

/** The notes that are down on one key, oldest first from `next`. */
interface Queue {
  notes: number[];
  next: number;
}

class Channel {
  /** By track × 128 + key, since two tracks on one channel each release their own notes. */
  readonly down = new Map<number, Queue>();
  /** For each key, the track that last struck it. */
  readonly strikers = new Uint16Array(128);
  /** The tracks that have struck any key. */
  readonly players = new Set<number>();
  /** From −1 to 1. */
  bend = 0;
  private semitones = 2;
  private cents = 0;
  /** The registered parameter that data entry sets. 0, 0 is the bend range. */
  private parameter = [127, 127];

  get detuning(): number {
    return this.bend * (this.semitones + this.cents / 100);
  }

  control(controller: number, value: number): void {
    const setsRange = this.parameter[0] === 0 && this.parameter[1] === 0;
    if (controller === 101 || controller === 100) this.parameter[101 - controller] = value;
    else if (controller === 98 || controller === 99 || controller === RESET_CONTROLLERS) this.parameter = [127, 127];
    else if (controller === 6 && setsRange) [this.semitones, this.cents] = [value, 0];
    else if (controller === 38 && setsRange) this.cents = value;
    if (controller === RESET_CONTROLLERS) this.bend = 0;
  }
}

const counted = (count: number, noun: string): string =>
  `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;

/** `score` has room for the timeline's events. */
export function perform({ times, messages, tracks }: Timeline, score: Score, report: Report): Passage {
  const [ids, instruments, starts, durations, octaves, decibels] = (
    ['id', 'instrument', 'time', 'duration', 'octave', 'decibels'] as const
  ).map((dimension) => score.write(dimension));
  /** By port × 16 + channel. Large scores use several ports, whose channels bend apart. */
  const channels: Channel[] = [];
  const ports = new Uint8Array(2 ** 16);
  const trackEnds: number[] = [];
  let count = 0;
  /** The notes of the present moment, whose pitches are still keys. */
  const untuned: [number, Channel][] = [];
  let glides = 0;
  const bent = new Set<Channel>();

  const add = (i: number, id: number, first: number, second: number): number => {
    ids[count] = id;
    instruments[count] = ((messages[i] >>> 24) & 15) + 1;
    starts[count] = times[i];
    durations[count] = 0;
    octaves[count] = first;
    decibels[count] = second;
    return count++;
  };
  const releaseAll = (channel: Channel, endOf: (note: number, track: number) => number): void => {
    for (const [place, { notes, next }] of channel.down) {
      for (const note of notes.slice(next)) durations[note] = endOf(note, place >> 7) - starts[note];
    }
    channel.down.clear();
  };
  // A bend counts as at a note's start whether the file has it just before the note-on or just after.
  const endMoment = (time: number): void => {
    for (const [note, { detuning }] of untuned) octaves[note] = octaveOfKey(octaves[note] + detuning);
    untuned.length = 0;
    if (bent.size === 0) return;
    for (const { down } of bent) {
      const oldest = down.values().next().value;
      if (oldest && starts[oldest.notes[oldest.next]] < time) glides++;
    }
    bent.clear();
  };

  for (let i = 0; i < messages.length; i++) {
    const kind = (messages[i] >>> 24) & 0xf0;
    const address = ports[tracks[i]] * 16 + ((messages[i] >>> 24) & 15);
    channels[address] ??= new Channel();
    const channel = channels[address];
    const first = (messages[i] >> 8) & 127;
    const second = messages[i] & 127;
    if (kind === ON) {
      const note = add(i, NOTE_ID, first, decibelsOfVelocity(second));
      const queue = channel.down.get(tracks[i] * 128 + first);
      if (queue) queue.notes.push(note);
      else channel.down.set(tracks[i] * 128 + first, { notes: [note], next: 0 });
      channel.strikers[first] = tracks[i];
      channel.players.add(tracks[i]);
      untuned.push([note, channel]);
    } else if (kind === OFF) {
      // A spare note-off in a track that plays must not end another track's note.
      const place = (channel.players.has(tracks[i]) ? tracks[i] : channel.strikers[first]) * 128 + first;
      const queue = channel.down.get(place);
      if (queue) {
        const note = queue.notes[queue.next++];
        durations[note] = times[i] - starts[note];
        if (queue.next === queue.notes.length) channel.down.delete(place);
      }
    } else if (kind === CONTROLLER && (first === ALL_NOTES_OFF || first === ALL_SOUND_OFF)) {
      // Kept as an event, it would also stop the notes of other nodes.
      releaseAll(channel, () => times[i]);
    } else if (kind === CONTROLLER || kind === PROGRAM) {
      add(i, kind, first, second);
      if (kind === CONTROLLER) channel.control(first, second);
    } else if (kind === BEND) {
      const bend = (messages[i] & 0x3fff) / 8192 - 1;
      if (bend !== channel.bend) bent.add(channel);
      channel.bend = bend;
    } else if (kind === PORT) ports[tracks[i]] = messages[i] & 255;
    else if (kind === TRACK_END) trackEnds[tracks[i]] = times[i];
    if (times[i + 1] !== times[i]) endMoment(times[i]);
  }

  const fileEnd = times.at(-1) ?? 0;
  let unreleased = 0;
  for (const channel of Object.values(channels)) {
    releaseAll(channel, (note, track) => {
      unreleased++;
      return [trackEnds[track], fileEnd].find((end) => end > starts[note]) ?? starts[note] + LAST_NOTE;
    });
  }
  if (unreleased) report.warn(`has ${counted(unreleased, 'note')} never released, held to the end of the track.`);
  if (glides)
    report.warn(
      `has ${counted(glides, 'pitch bend')} during notes, left out: a note keeps the pitch that it starts on.`,
    );

  const notes = count === score.count ? score : score.filter((i) => i < count);
  return { notes, length: Math.max(fileEnd, notes.end()) };
}
