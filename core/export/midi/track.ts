import { END_OF_TRACK, PROGRAM, TEXT, TRACK_NAME } from './messages.ts';

const CHUNK_HEADER = 8;
/** A delta time has at most four bytes of seven bits. */
const LONGEST_DELTA = 0x0fffffff;
const LONGEST_MESSAGE = 7;

/** The bytes of one track. Events must come in order of tick. */
export class Track {
  bytes: Uint8Array;
  length = CHUNK_HEADER;
  tick = 0;

  constructor(name: string, expectedMessages = 0) {
    this.bytes = new Uint8Array(256 + expectedMessages * 5);
    // Readers that use C strings or lines would cut a name at a control character.
    if (name) this.meta(0, TRACK_NAME, new TextEncoder().encode(name.replace(/[\r\n\0]+/g, ' ')));
  }

  message(tick: number, status: number, first: number, second: number): void {
    this.advance(tick, LONGEST_MESSAGE);
    const { bytes, length } = this;
    bytes[length] = status;
    bytes[length + 1] = first;
    bytes[length + 2] = second;
    this.length = length + ((status & 0xf0) === PROGRAM ? 2 : 3);
  }

  meta(tick: number, type: number, data: ArrayLike<number>): void {
    this.advance(tick, data.length + 10);
    this.bytes[this.length++] = 0xff;
    this.bytes[this.length++] = type;
    this.quantity(data.length);
    this.bytes.set(data, this.length);
    this.length += data.length;
  }

  /** The whole chunk. */
  finish(): Uint8Array {
    this.meta(this.tick, END_OF_TRACK, []);
    this.bytes.set(new TextEncoder().encode('MTrk'));
    new DataView(this.bytes.buffer).setUint32(4, this.length - CHUNK_HEADER);
    return this.bytes.subarray(0, this.length);
  }

  private advance(tick: number, room: number): void {
    if (tick - this.tick > LONGEST_DELTA) this.bridge(tick);
    if (this.length + room > this.bytes.length) this.grow(room);
    const delta = tick - this.tick;
    this.tick = tick;
    if (delta < 0x80) this.bytes[this.length++] = delta;
    else if (delta < 0x4000) {
      this.bytes[this.length++] = 0x80 | (delta >> 7);
      this.bytes[this.length++] = delta & 0x7f;
    } else this.quantity(delta);
  }

  /** Empty texts carry a silence that one delta time cannot. */
  private bridge(tick: number): void {
    while (tick - this.tick > LONGEST_DELTA) this.meta(this.tick + LONGEST_DELTA, TEXT, []);
  }

  private grow(room: number): void {
    const larger = new Uint8Array((this.length + room) * 2);
    larger.set(this.bytes);
    this.bytes = larger;
  }

  private quantity(value: number): void {
    for (let shift = 21; shift > 0; shift -= 7) {
      if (value >>> shift) this.bytes[this.length++] = 0x80 | ((value >>> shift) & 0x7f);
    }
    this.bytes[this.length++] = value & 0x7f;
  }
}
