/** Finds the header and the tracks of a MIDI file, through wrappers, unknown chunks and wrong lengths. */

export interface Report {
  warn(message: string): void;
  fail(message: string): never;
}

export interface Chunks {
  /** The six bytes of format, track count and division. */
  header: Uint8Array;
  tracks: Uint8Array[];
  /** How many tracks the header promises. */
  promised: number;
  /** The last track is shorter than it says. */
  cut: boolean;
}

/** Old Macintosh files and some karaoke files have a block of their own before the header. */
const LONGEST_PREFIX = 4096;

const OTHER_FILES: readonly [RegExp, string][] = [
  [/^$/, 'is empty'],
  [/^RIFF....WAVE|^FORM....AIF|^fLaC|^OggS|^ID3/s, 'is a sound recording, not a MIDI file'],
  [/^SMF2CLIP/, 'is a MIDI 2.0 clip, which cannot be read'],
  [/^PK/, 'is a zip archive, not a MIDI file'],
  [/^\s*<(!doctype )?html/i, 'is a web page, not a MIDI file'],
];

const textAt = (bytes: Uint8Array, at: number, length: number): string =>
  String.fromCharCode(...bytes.subarray(at, at + length));

function find(bytes: Uint8Array, tag: string, from: number): number {
  for (let at = bytes.indexOf(tag.charCodeAt(0), from); at >= 0; at = bytes.indexOf(tag.charCodeAt(0), at + 1)) {
    if (bytes[at + 1] === tag.charCodeAt(1) && textAt(bytes, at, tag.length) === tag) return at;
  }
  return bytes.length;
}

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** The contents of an RMID file's data chunk; any other file as it is. */
function unwrapped(bytes: Uint8Array): Uint8Array {
  if (textAt(bytes, 0, 4) !== 'RIFF' || textAt(bytes, 8, 4) !== 'RMID') return bytes;
  const view = viewOf(bytes);
  for (let at = 12; at + 8 <= bytes.length; ) {
    const length = view.getUint32(at + 4, true);
    if (textAt(bytes, at, 4) === 'data') return bytes.subarray(at + 8, at + 8 + length);
    at += 8 + length + (length % 2);
  }
  return bytes;
}

export function chunksOf(file: Uint8Array, report: Report): Chunks {
  let bytes = unwrapped(file);
  if (textAt(bytes, 0, 4) !== 'MThd') {
    const prefix = bytes.subarray(0, LONGEST_PREFIX);
    const start = find(prefix, 'MThd\0\0\0\x06', 0);
    const kind = OTHER_FILES.find(([pattern]) => pattern.test(textAt(file, 0, 32)))?.[1];
    if (kind || start === prefix.length)
      report.fail(`${kind ?? 'is not a MIDI file: it does not start with "MThd"'}. Choose a Standard MIDI File.`);
    bytes = bytes.subarray(start);
  }
  if (bytes.length < 14) report.fail('is truncated inside its MIDI header, and holds no music. Get a whole copy.');

  const view = viewOf(bytes);
  const endOf = (at: number): number => at + 8 + view.getUint32(at + 4);
  const isChunk = (at: number): boolean =>
    at + 8 <= bytes.length &&
    (textAt(bytes, at, 4) === 'MTrk' || (/^[ -~]{4}$/.test(textAt(bytes, at, 4)) && endOf(at) <= bytes.length));

  const tracks: Uint8Array[] = [];
  let cut = false;
  for (let at = isChunk(endOf(0)) ? endOf(0) : 14; at + 8 <= bytes.length; ) {
    if (!isChunk(at)) {
      at = find(bytes, 'MTrk', at);
      continue;
    }
    // A length is believed if another chunk follows it. Otherwise the chunk runs to the next track.
    const end = endOf(at) === bytes.length || isChunk(endOf(at)) ? endOf(at) : find(bytes, 'MTrk', at + 8);
    if (textAt(bytes, at, 4) === 'MTrk') {
      if (tracks.push(bytes.subarray(at + 8, end)) > 0xffff)
        report.fail('has more than the 65,535 tracks that a MIDI file can hold. Get an undamaged copy.');
      cut = end === bytes.length && endOf(at) > end;
    }
    at = end;
  }
  return { header: bytes.subarray(8, 14), tracks, promised: view.getUint16(10), cut };
}
