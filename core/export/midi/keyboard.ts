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
  private readonly velocityOffsets = new Uint32Array(SLOTS);
  private readonly tracks = new Array<Track | undefined>(SLOTS).fill(undefined);
  /** A binary heap of the slots that are down, by the end that each had when it was added. */
  private readonly dueTicks = new Int32Array(SLOTS);
  private readonly dueSlots = new Int32Array(SLOTS);
  private size = 0;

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
      if (this.starts[slot] === start) {
        const offset = this.velocityOffsets[slot];
        if (velocity > previous.bytes[offset]) previous.bytes[offset] = velocity;
        this.losses.merged++;
        return;
      }
      this.release(slot, start);
      this.losses.restruck++;
    } else {
      this.ends[slot] = end;
      this.held[channel]++;
      this.add(end, slot);
    }
    // Players take the events of one tick in any order of tracks, so another track's note-off must come a tick sooner.
    const tick = previous && previous !== track && this.releases[slot] >= start ? this.releases[slot] + 1 : start;
    track.message(tick, NOTE_ON | channel, key, velocity);
    this.tracks[slot] = track;
    this.starts[slot] = start;
    this.velocityOffsets[slot] = track.length - 1;
  }

  /** Releases the keys whose notes end at this tick or before. */
  releaseUntil(tick: number): void {
    const { dueTicks, dueSlots, ends } = this;
    while (this.size > 0 && dueTicks[0] <= tick) {
      const slot = dueSlots[0];
      const end = ends[slot];
      if (end > dueTicks[0]) {
        this.replaceFirst(end, slot);
        continue;
      }
      this.release(slot, end);
      ends[slot] = 0;
      this.held[slot >> 7]--;
      this.lastRelease[slot >> 7] = end;
      this.size--;
      this.replaceFirst(dueTicks[this.size], dueSlots[this.size]);
    }
  }

  private release(slot: number, tick: number): void {
    const track = this.tracks[slot] as Track;
    track.message(tick, NOTE_OFF | (slot >> 7), slot & 127, RELEASE_VELOCITY);
    this.releases[slot] = track.tick;
  }

  private add(tick: number, slot: number): void {
    const { dueTicks, dueSlots } = this;
    let place = this.size++;
    while (place > 0) {
      const parent = (place - 1) >> 1;
      if (dueTicks[parent] <= tick) break;
      dueTicks[place] = dueTicks[parent];
      dueSlots[place] = dueSlots[parent];
      place = parent;
    }
    dueTicks[place] = tick;
    dueSlots[place] = slot;
  }

  private replaceFirst(tick: number, slot: number): void {
    const { dueTicks, dueSlots, size } = this;
    let place = 0;
    for (let child = 1; child < size; child = place * 2 + 1) {
      if (child + 1 < size && dueTicks[child + 1] < dueTicks[child]) child++;
      if (dueTicks[child] >= tick) break;
      dueTicks[place] = dueTicks[child];
      dueSlots[place] = dueSlots[child];
      place = child;
    }
    dueTicks[place] = tick;
    dueSlots[place] = slot;
  }
}
