/** Notes as `i` statements, written straight into bytes: a string for each number would take ten times as long. */
import type { Score } from '../api/score.ts';

const FIELDS = ['instrument', 'time', 'duration', 'octave', 'decibels', 'phase', 'x', 'y', 'z'] as const;

const CHUNK_BYTES = 1 << 20;
/** More than the longest line. */
const MARGIN = 512;
/** Eight decimals: times to well within a sample, and pitches close enough to hold a phase for minutes. */
const SCALE = 1e8;
/** Up to here a number's whole part fits in eight digits. */
const LARGE = 99_999_999;

const MINUS = 45;
const POINT = 46;

/** For 0 to 9999: its four digits as one little-endian word, and how many are left without the zeros at either end. */
const DIGITS = new Uint32Array(10_000);
const WITHOUT_LEADING = new Uint8Array(10_000);
const WITHOUT_TRAILING = new Uint8Array(10_000);
for (let n = 0; n < 10_000; n++) {
  for (let place = 0, rest = n; place < 4; place++, rest = (rest / 10) | 0)
    DIGITS[n] |= (48 + (rest % 10)) << (24 - 8 * place);
  WITHOUT_LEADING[n] = n < 10 ? 1 : n < 100 ? 2 : n < 1000 ? 3 : 4;
  WITHOUT_TRAILING[n] = n % 10 ? 4 : n % 100 ? 3 : n % 1000 ? 2 : 1;
}

function writeLarge(view: DataView, start: number, value: number): number {
  const text = String(value);
  for (let i = 0; i < text.length; i++) view.setUint8(start + i, text.charCodeAt(i));
  return start + text.length;
}

/** Gives the place after the number. It may spoil up to three bytes from there on. */
function writeNumber(view: DataView, start: number, value: number): number {
  let at = start;
  const size = Math.abs(value) + 0.5 / SCALE;
  if (!(size < LARGE)) return writeLarge(view, at, value);
  const whole = size | 0;
  const fraction = ((size - whole) * SCALE) | 0;
  if (value < 0 && (whole | fraction) !== 0) view.setUint8(at++, MINUS);

  const head = whole < 10_000 ? whole : (whole / 10_000) | 0;
  const length = WITHOUT_LEADING[head];
  view.setUint32(at, DIGITS[head] >>> (32 - 8 * length), true);
  at += length;
  if (whole >= 10_000) {
    view.setUint32(at, DIGITS[whole - head * 10_000], true);
    at += 4;
  }
  if (fraction === 0) return at;

  const high = (fraction / 10_000) | 0;
  const low = fraction - high * 10_000;
  view.setUint8(at, POINT);
  view.setUint32(at + 1, DIGITS[high], true);
  if (low === 0) return at + 1 + WITHOUT_TRAILING[high];
  view.setUint32(at + 5, DIGITS[low], true);
  return at + 5 + WITHOUT_TRAILING[low];
}

function numberText(value: number): string {
  const bytes = new Uint8Array(32);
  return String.fromCharCode(...bytes.subarray(0, writeNumber(new DataView(bytes.buffer), 0, value)));
}

/** The columns that vary, and the fixed text before, between and after them, padded to whole words. */
interface Layout {
  columns: Float64Array[];
  words: Int32Array;
  firstWords: Int32Array;
  lengths: Int32Array;
}

function layoutOf(score: Score): Layout {
  const columns: Float64Array[] = [];
  const texts = ['i'];
  for (const field of FIELDS) {
    const column = score.column(field);
    texts[columns.length] += typeof column === 'number' ? ` ${numberText(column)}` : ' ';
    if (typeof column === 'number') continue;
    columns.push(column);
    texts.push('');
  }
  texts[columns.length] += ' 1\n';
  const padded = texts.map((text) => text.padEnd(4 * Math.ceil(text.length / 4)));
  const bytes = new DataView(new TextEncoder().encode(padded.join('')).buffer);
  return {
    columns,
    words: Int32Array.from({ length: bytes.byteLength / 4 }, (_, i) => bytes.getInt32(4 * i, true)),
    firstWords: Int32Array.from(padded, (_, i) => padded.slice(0, i).join('').length / 4),
    lengths: Int32Array.from(texts, (text) => text.length),
  };
}

function writeLine(view: DataView, start: number, { columns, words, firstWords, lengths }: Layout, note: number) {
  let at = start;
  for (let part = 0; ; part++) {
    const end = at + lengths[part];
    for (let word = firstWords[part]; at < end; at += 4) view.setInt32(at, words[word++], true);
    if (part === columns.length) return end;
    at = writeNumber(view, end, columns[part][note]);
  }
}

function chunkFrom(layout: Layout, first: number, count: number): { bytes: Uint8Array; next: number } {
  const bytes = new Uint8Array(Math.min(CHUNK_BYTES, (count - first + 1) * MARGIN));
  const view = new DataView(bytes.buffer);
  const full = bytes.length - MARGIN;
  let at = 0;
  let next = first;
  while (next < count && at <= full) at = writeLine(view, at, layout, next++);
  return { bytes: bytes.subarray(0, at), next };
}

/** `i instrument time duration octave decibels phase x y z 1` for each note. */
export function* noteStatements(score: Score): Generator<Uint8Array> {
  const layout = layoutOf(score);
  for (let note = 0; note < score.count; ) {
    const { bytes, next } = chunkFrom(layout, note, score.count);
    note = next;
    yield bytes;
  }
}
