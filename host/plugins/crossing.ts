/** What crosses between Tacet and a plugin: JSON, with the columns of scores beside it as buffers. Both sides use this. */
import { SIZE } from '../../core/api/space.ts';
import { checkEvents } from '../../core/graph/limits.ts';
import { InputError } from '../../core/graph/problem.ts';
import { type ScoreData, ScoreTable } from '../../core/score/table.ts';

/** A call of one of the plugin's functions. */
export interface Request {
  /** The function, or `declare`, `action`, or `next` for a further step of a generator. */
  name: string;
  values: unknown[];
  /** Names the context. A function that has none, such as `summary`, has no session. */
  session?: number;
  /** The session is used again by a later call. */
  keep?: boolean;
  /** These two are sent when they are new to the session. */
  properties?: unknown;
  childCount?: number;
  /** Sessions that will not be used again. */
  closed?: number[];
}

/** What a plugin threw. */
export interface Fault {
  message: string;
  stack: string;
  /** Present if it called `context.fail`. */
  place?: object;
  /** It only passed on the last error that the host gave it. */
  fromHost?: boolean;
}

/** All that the guest can reach. */
export interface Host {
  /** Takes an encoded `[name, ...values]` and gives an encoded `{ value }` or `{ error }`. */
  ask(text: string): string;
  /** A buffer of the message that the guest is reading. */
  take(index: number): ArrayBuffer;
  /** Adds a buffer to the message that the guest is writing, and gives its index. */
  give(buffer: ArrayBuffer): number;
  /** One of the plugin's files as a function of `exports`, `require` and `module`. */
  compile(file: string): unknown;
}

/** Stands for a function of the other side. */
export const FUNCTION = Symbol('function');

export function encode(message: unknown, put: (bytes: Uint8Array) => number): string {
  const bytes = ({ buffer, byteOffset, byteLength }: ArrayBufferView) => ({
    $: 'bytes',
    index: put(new Uint8Array(buffer, byteOffset, byteLength)),
    size: byteLength,
  });
  return JSON.stringify(message, function (this: unknown, _, value: unknown) {
    if (typeof value === 'number') {
      if (Object.is(value, -0)) return { $: 'number', text: '-0' };
      return Number.isFinite(value) ? value : { $: 'number', text: String(value) };
    }
    if (value === undefined) return Array.isArray(this) ? { $: 'undefined' } : undefined;
    if (typeof value === 'function') return { $: /Async/.test(value.constructor.name) ? 'async' : 'function' };
    if (typeof value !== 'object') return value;
    if (value instanceof ScoreTable) {
      const { count, retimed } = value;
      const columns = value.columns.map((one) => (one instanceof Float64Array ? bytes(one.subarray(0, count)) : one));
      return { $: 'score', count, retimed, columns };
    }
    if (value instanceof Uint8Array) return bytes(value);
    return ArrayBuffer.isView(value) ? Array.from(value as Float64Array) : value;
  });
}

function scoreOf({ count, columns, retimed }: { count: number; columns: unknown[]; retimed: unknown }): ScoreTable {
  const columnOf = (column: unknown): ScoreData['columns'][number] => {
    if (typeof column === 'number') return column;
    if (column instanceof Uint8Array && column.length === count * 8) return new Float64Array(column.buffer);
    throw new InputError('gave a score with a column that is not one number for each event.');
  };
  if (!Number.isInteger(count) || count < 0 || !Array.isArray(columns) || columns.length !== SIZE + 1)
    throw new InputError('gave a score whose count or columns were changed by hand.');
  checkEvents(count);
  return ScoreTable.from({ count, columns: columns.map(columnOf), retimed: retimed !== false });
}

export function decode(text: string, get: (index: number, size: number) => ArrayBuffer): unknown {
  return JSON.parse(text, (_, value) => {
    switch (value?.$) {
      case 'number':
        return Number(value.text);
      case 'undefined':
        return undefined;
      case 'function':
        return FUNCTION;
      case 'async':
        throw new InputError('has an async function, but a node gives its result at once. Remove `async`.');
      case 'bytes':
        return new Uint8Array(get(value.index, value.size));
      case 'score':
        return scoreOf(value);
      default:
        return value;
    }
  });
}
