/**
 * midi-file trusts its input: it reads past the end of a truncated track, and throws on odd meta events and long texts.
 * So it is given only the whole, meaningful events of a track, a batch at a time, which also bounds its memory.
 */
import { type MidiEvent, parseMidi } from 'midi-file';

const BATCH_BYTES = 1 << 16;
const ascii = (text: string): number[] => [...text].map((letter) => letter.charCodeAt(0));
/** A file of one track, whose length is read to the end of the bytes. */
const PREAMBLE = [...ascii('MThd'), 0, 0, 0, 6, 0, 0, 0, 1, 0, 1, ...ascii('MTrk'), 0, 2, 0, 0];
const batch = new Uint8Array(PREAMBLE.length + BATCH_BYTES + 16);
batch.set(PREAMBLE);

const META = 0xff;
const END_OF_TRACK = 0x2f;
/** The meta events that matter, port and tempo, with the length of their data. */
const META_DATA: Readonly<Record<number, number>> = { 33: 1, 81: 3 };
/** Stands in for an event that only passes time. */
const EMPTY_TEXT = [META, 0x01, 0];

/** Data bytes of the system messages that belong on a cable but turn up in files. The others have none. */
const SYSTEM_DATA: Readonly<Record<number, number>> = { 241: 1, 242: 2, 243: 1 };

/** `closed` by an end-of-track event, `open` without one, `cut` inside an event, or `damaged` at some byte. */
export type Ending = 'closed' | 'open' | 'cut' | 'damaged';

/** Calls `take` for each event in turn. */
export function readTrack(track: Uint8Array, take: (event: MidiEvent) => void): Ending {
  let at = 0;
  let filled = PREAMBLE.length;
  const flush = (): void => {
    for (const event of parseMidi(batch.subarray(0, filled)).tracks[0]) take(event);
    filled = PREAMBLE.length;
  };
  const copy = (from: ArrayLike<number>, start: number, end: number): void => {
    for (let i = start; i < end; i++) batch[filled++] = from[i];
  };
  /** NaN if it has more than its four bytes. */
  const quantity = (): number => {
    for (let value = 0, count = 0; count < 4; count++) {
      const byte = track[at++] ?? 0;
      value = value * 128 + (byte & 0x7f);
      if (byte < 0x80) return value;
    }
    return Number.NaN;
  };

  let ending: Ending = 'open';
  // Files rely on running status surviving meta and system-exclusive events, although the standard says otherwise.
  let running = 0;
  while (at < track.length && ending === 'open') {
    const start = at;
    const delta = quantity();
    const deltaEnd = at;
    const status = track[at] >= 0x80 ? track[at++] : running;
    const type = status === META ? track[at++] : undefined;
    let length: number;
    if (status === META || status === 0xf0 || status === 0xf7) length = quantity();
    else if (status > 0xf0) length = SYSTEM_DATA[status] ?? 0;
    else {
      running = status;
      length = status >= 0xc0 && status < 0xe0 ? 1 : 2;
    }
    const data = at;
    at += length;

    if (type === END_OF_TRACK) ending = 'closed';
    else if (at > track.length) ending = 'cut';
    else if (Number.isNaN(delta + length) || status === 0) ending = 'damaged';
    if (ending === 'cut' || ending === 'damaged' || Number.isNaN(delta)) break;

    copy(track, start, deltaEnd);
    if (status < 0xf0) {
      batch[filled++] = status;
      for (let i = data; i < at; i++) batch[filled++] = Math.min(127, track[i]);
    } else if (type !== undefined && length >= META_DATA[type]) {
      copy([META, type, META_DATA[type]], 0, 3);
      copy(track, data, data + META_DATA[type]);
    } else copy(EMPTY_TEXT, 0, 3);
    if (filled > BATCH_BYTES) flush();
  }
  flush();
  return ending;
}
