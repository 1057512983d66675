/** The globals that a plugin sees. None of them lets one render differ from the next. */
import type { Ask } from './context.ts';

const globals = globalThis as unknown as Record<string, unknown>;

function stopTheClock(): void {
  const Real = Date;
  function Stopped(...values: [number?]): Date | string {
    const date = values.length === 0 ? new Real(0) : new Real(...(values as [number]));
    return new.target ? date : String(date);
  }
  Object.assign(Stopped, { prototype: Real.prototype, now: () => 0, parse: Real.parse, UTC: Real.UTC });
  Real.prototype.constructor = globals.Date = Stopped;
}

function wordsFor(value: unknown): string {
  if (typeof value !== 'object' || value instanceof Error) return String(value);
  try {
    return JSON.stringify(ArrayBuffer.isView(value) ? Array.from((value as Float64Array).subarray(0, 100)) : value);
  } catch {
    return String(value);
  }
}

/** QuickJS has none, and a node that reads a text file needs one. */
const decoderOf = (ask: Ask) =>
  class TextDecoder {
    constructor(
      readonly encoding = 'utf-8',
      private readonly options: { fatal?: boolean } = {},
    ) {}

    decode(data: ArrayBuffer | ArrayBufferView = new ArrayBuffer(0)): unknown {
      const bytes =
        'buffer' in data ? new Uint8Array(data.buffer, data.byteOffset, data.byteLength) : new Uint8Array(data);
      return ask('decodeText', this.encoding, Boolean(this.options.fatal), bytes);
    }
  };

/** Gives a function that removes the globals that the plugin has added since. */
export function makeWorld(ask: Ask, print: (text: string) => void): () => void {
  stopTheClock();
  // These would show when memory is collected.
  for (const name of ['WeakRef', 'FinalizationRegistry']) delete globals[name];
  const log = (...values: unknown[]): void => print(values.map(wordsFor).join(' '));
  globals.console = { log, info: log, debug: log, warn: log, error: log };
  globals.TextDecoder = decoderOf(ask);
  const known = new Set(Object.keys(globals));
  return () => {
    for (const name of Object.keys(globals)) if (!known.has(name)) delete globals[name];
  };
}
