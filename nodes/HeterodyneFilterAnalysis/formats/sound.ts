/** What the readers of sound files have in common. */

/** A fault of the file. The message follows the file's name. */
export class SoundError extends Error {}

export interface Excerpt {
  /** Full scale is ±1. Fewer than were asked for if the sound ends sooner. */
  samples: Float32Array;
  /** The file ends before its header says that it does. */
  cutShort: boolean;
}

export interface Sound {
  /** Samples a second. */
  rate: number;
  channels: number;
  /** The mean of these channels, counted from 0, from sample `from` up to sample `to`. */
  read(channels: readonly number[], from: number, to: number): Excerpt;
}

export const damaged = (fault: string): SoundError =>
  new SoundError(`is damaged: ${fault}. Save it again from a sound editor.`);

export const unsupported = (what: string): SoundError =>
  new SoundError(`${what}, which Tacet cannot read. Convert it to plain WAV, AIFF or FLAC.`);

export const tagAt = (bytes: Uint8Array, at: number, length = 4): string =>
  String.fromCharCode(...bytes.subarray(at, at + length));

export const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);

/** A program that writes to a pipe cannot go back to fill in the size of the sound, and states about this or more. */
export const UNKNOWN_SIZE = 0x7e000000;

export interface Chunk {
  /** As much of it as the file holds. */
  body: Uint8Array;
  /** Where the body starts in the file. */
  start: number;
  /** Bytes, as its header states. */
  size: number;
}

/** The first chunk of each name in a RIFF or IFF file. */
export function chunksOf(bytes: Uint8Array, littleEndian: boolean): Map<string, Chunk> {
  const view = viewOf(bytes);
  const chunks = new Map<string, Chunk>();
  for (let start = 20; start <= bytes.length; ) {
    const name = tagAt(bytes, start - 8);
    const size = view.getUint32(start - 4, littleEndian);
    if (!/^[ -~]{4}$/.test(name)) break;
    if (!chunks.has(name)) chunks.set(name, { body: bytes.subarray(start, start + size), start, size });
    // A chunk of odd size is followed by a zero, which some programs forget.
    start += size + (size % 2 === 1 && !(bytes[start + size] >= 32) ? 9 : 8);
  }
  return chunks;
}
