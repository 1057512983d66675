/** The messages of the bridge, and their form on a WebSocket. Electron's IPC carries them as they are. */

export interface CallMessage {
  id: number;
  call: string;
  values: unknown[];
}

export type HostMessage =
  { id: number; result: unknown } | { id: number; error: string } | { event: string; payload: unknown };

const ARRAYS = {
  Float64Array,
  Float32Array,
  Int32Array,
  Uint32Array,
  Int16Array,
  Uint16Array,
  Int8Array,
  Uint8Array,
};
type ArrayKind = keyof typeof ARRAYS;
const ARRAY_KINDS = Object.keys(ARRAYS) as ArrayKind[];

/** What JSON cannot say is a list that starts with one of these marks. */
const MARKS = { list: '\0l', absent: '\0u', number: '\0n', array: '\0a', buffer: '\0b', map: '\0m', set: '\0s' };
const isMark = (value: unknown): boolean => typeof value === 'string' && value[0] === '\0';

const ALIGNMENT = 8;
const aligned = (bytes: number): number => Math.ceil(bytes / ALIGNMENT) * ALIGNMENT;

const mapValues = (record: object, change: (value: unknown) => unknown): object =>
  Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value)]));

/**
 * The parts of one binary message: the length of a JSON text, that text, then each typed array, aligned to 8 bytes.
 * The arrays are not copied, so they must not change until the parts are sent.
 */
export function encode(message: unknown): Uint8Array[] {
  const parts: Uint8Array[] = [];
  let size = 0;
  const append = (bytes: Uint8Array): number => {
    const start = size;
    size = aligned(start + bytes.length);
    parts.push(bytes);
    if (size > start + bytes.length) parts.push(new Uint8Array(size - start - bytes.length));
    return start;
  };
  const pack = (value: unknown): unknown => {
    if (value === undefined) return [MARKS.absent];
    if (typeof value === 'number') return Number.isFinite(value) ? value : [MARKS.number, String(value)];
    if (typeof value !== 'object' || value === null) return value;
    if (Array.isArray(value)) return isMark(value[0]) ? [MARKS.list, ...value.map(pack)] : value.map(pack);
    if (value instanceof Map) return [MARKS.map, pack([...value])];
    if (value instanceof Set) return [MARKS.set, pack([...value])];
    if (value instanceof ArrayBuffer) return [MARKS.buffer, append(new Uint8Array(value)), value.byteLength];
    if (!ArrayBuffer.isView(value)) return mapValues(value, pack);
    const kind = ARRAY_KINDS.find((name) => value instanceof ARRAYS[name]) ?? 'Uint8Array';
    const start = append(new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
    return [MARKS.array, start, value.byteLength, kind];
  };
  const text = new TextEncoder().encode(JSON.stringify(pack(message)));
  const head = new Uint8Array(aligned(4 + text.length));
  new DataView(head.buffer).setUint32(0, text.length, true);
  head.set(text, 4);
  return [head, ...parts];
}

/** Typed arrays in the result are views of `message`. */
export function decode(message: Uint8Array): unknown {
  const bytes = message.byteOffset % ALIGNMENT === 0 ? message : new Uint8Array(message);
  const length = new DataView(bytes.buffer, bytes.byteOffset, bytes.length).getUint32(0, true);
  const data = bytes.subarray(aligned(4 + length));
  const unpack = (value: unknown): unknown => {
    if (typeof value !== 'object' || value === null) return value;
    if (!Array.isArray(value)) return mapValues(value, unpack);
    if (!isMark(value[0])) return value.map(unpack);
    const [mark, first, size, kind] = value;
    if (mark === MARKS.absent) return undefined;
    if (mark === MARKS.list) return value.slice(1).map(unpack);
    if (mark === MARKS.number) return Number(first);
    if (mark === MARKS.map) return new Map(unpack(first) as [unknown, unknown][]);
    if (mark === MARKS.set) return new Set(unpack(first) as unknown[]);
    const part = data.subarray(first, first + size);
    if (part.length !== size) throw new Error('The message is cut short.');
    if (mark === MARKS.buffer) return new Uint8Array(part).buffer;
    const Kind = ARRAYS[kind as ArrayKind];
    return new Kind(part.buffer as ArrayBuffer, part.byteOffset, size / Kind.BYTES_PER_ELEMENT);
  };
  return unpack(JSON.parse(new TextDecoder().decode(bytes.subarray(4, 4 + length))));
}
