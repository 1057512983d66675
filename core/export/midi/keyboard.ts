import { Agenda } from './agenda.ts';
import type { Losses } from './losses.ts';
import { CHANNELS, NOTE_OFF, NOTE_ON } from './messages.ts';
import type { Track } from './track.ts';

/** A slot is a key of a channel: channel × 128 + key. */
const SLOTS = CHANNELS * 128;
const RELEASE_VELOCITY = 64;

/** The keys that are down. It writes every note-on and note-off, so that on each key the two always alternate. */
export class Keyboard {
  /** For each channel, how many keys are down, and the tick at which the last was released. */
  readonly held = new Int32Array(CHANNELS);
  readonly lastRelease = new Int32Array(CHANNELS);

  private readonly losses: Losses;
  /** For each slot. An end of 0 means that the key is up. */
  private readonly starts = new Int32Array(SLOTS);
  private readonly ends = new Int32Array(SLOTS);
  private readonly releases = new Int32Array(SLOTS);
  private readonly velocities = new Uint8Array(SLOTS);
  private readonly velocityOffsets = new Uint32Array(SLOTS);
  private readonly tracks = new Array<Track | undefined>(SLOTS).fill(undefined);
  /** The slots whose note-on is put off to the next tick. */
  private readonly waiting: number[] = [];
  /** The slots that are down, each due no later than its end. */
  private readonly agenda = new Agenda(SLOTS);

  constructor(losses: Losses) {
    this.losses = losses;
  }

  isDown(channel: number, key: number): boolean {
    return this.ends[channel * 128 + key] > 0;
  }

  /** A key that is already down is struck again, and stays down until the later of the two ends. */
  strike(track: Track, channel: number, key: number, velocity: number, start: number, end: number): void {
    const slot = channel * 128 + key;
    const previous = this.tracks[slot];
    if (previous && this.ends[slot] > 0) {
      if (end > this.ends[slot]) this.ends[slot] = end;
      if (this.starts[slot] >= start) {
        this.velocities[slot] = Math.max(velocity, this.velocities[slot]);
        if (this.starts[slot] === start) previous.bytes[this.velocityOffsets[slot]] = this.velocities[slot];
        this.losses.merged++;
        return;
      }
      this.release(slot, start);
      this.losses.restruck++;
    } else {
      this.ends[slot] = end;
      this.held[channel]++;
      this.agenda.add(slot, end);
    }
    this.tracks[slot] = track;
    this.starts[slot] = start;
    this.velocities[slot] = velocity;
    if (previous === track || !previous || this.releases[slot] < start) this.press(slot);
    else {
      // Players take the tracks of one tick in any order, so the note must wait until another track's note-off is past.
      this.starts[slot]++;
      this.ends[slot] = Math.max(this.ends[slot], start + 2);
      this.waiting.push(slot);
    }
  }

  /** Releases the keys whose notes end at this tick or before. */
  releaseUntil(tick: number): void {
    const { agenda, ends, waiting } = this;
    if (waiting.length > 0 && this.starts[waiting[0]] <= tick) for (const slot of waiting.splice(0)) this.press(slot);
    for (let slot = agenda.take(tick); slot >= 0; slot = agenda.take(tick)) {
      const end = ends[slot];
      if (end > agenda.tick) {
        agenda.add(slot, end);
        continue;
      }
      this.release(slot, end);
      ends[slot] = 0;
      this.held[slot >> 7]--;
      this.lastRelease[slot >> 7] = end;
    }
  }

  private press(slot: number): void {
    const track = this.tracks[slot] as Track;
    track.message(this.starts[slot], NOTE_ON | (slot >> 7), slot & 127, this.velocities[slot]);
    this.velocityOffsets[slot] = track.length - 1;
  }

  private release(slot: number, tick: number): void {
    const track = this.tracks[slot] as Track;
    track.message(tick, NOTE_OFF | (slot >> 7), slot & 127, RELEASE_VELOCITY);
    this.releases[slot] = tick;
  }
}
