/** Csound's WebAssembly module, given no files, no environment and no way to run a command. */

/** The part of Csound's C interface that is used. Pointers are offsets into `memory`. */
export interface Exports {
  _start(): void;
  __wasi_js_csoundSetMessageStringCallback(): void;
  allocStringMem(length: number): number;
  freeStringMem(text: number): void;
  csoundCreateWasi(): number;
  csoundSetOption(csound: number, option: number): number;
  csoundCompileOrc(csound: number, code: number): number;
  csoundReadScore(csound: number, score: number): number;
  csoundStart(csound: number): number;
  csoundPerformKsmpsWasi(csound: number): number;
  csoundScoreEvent(csound: number, type: number, fields: number, count: number): number;
  csoundKillInstance(csound: number, instrument: number, name: number, mode: number, release: number): number;
  csoundGetSpout(csound: number): number;
  csoundGetControlChannelWasi(csound: number, name: number): number;
  csoundGetKsmps(csound: number): number;
  csoundGetNchnls(csound: number): number;
  csoundGet0dBFS(csound: number): number;
}

export interface Machine {
  exports: Exports;
  memory: WebAssembly.Memory;
}

const PAGE = 65536;
/** From the module's dylink section: its data, and the functions that it calls through pointers. */
const DATA_BYTES = 1_194_812;
const TABLE_SIZE = 3429;
const DATA_START = 2048;
const STACK_BYTES = 16 * 2 ** 20;
const MOST_BYTES = 2 ** 30;

const BAD_FILE = 8;
const NOT_PERMITTED = 63;

export function startMachine(module: WebAssembly.Module, print: (text: string) => void): Machine {
  const pages = Math.ceil((DATA_START + DATA_BYTES + STACK_BYTES) / PAGE);
  const memory = new WebAssembly.Memory({ initial: pages, maximum: MOST_BYTES / PAGE });
  const view = () => new DataView(memory.buffer);
  const global = (value: number, mutable: boolean) => new WebAssembly.Global({ value: 'i32', mutable }, value);
  const decoder = new TextDecoder();
  const none = (count: number, size: number) => {
    view().setUint32(count, 0, true);
    view().setUint32(size, 0, true);
    return 0;
  };

  const system: WebAssembly.ModuleImports = {};
  for (const { module: from, name } of WebAssembly.Module.imports(module))
    if (from.startsWith('wasi')) system[name] = () => (name.startsWith('fd_') ? BAD_FILE : NOT_PERMITTED);
  Object.assign(system, {
    args_sizes_get: none,
    environ_sizes_get: none,
    args_get: () => 0,
    environ_get: () => 0,
    // A clock that stands still makes `seed 0` repeatable, so that what plays is what exports.
    clock_time_get: (_clock: number, _precision: bigint, time: number) => {
      view().setBigUint64(time, 1_000_000_000n, true);
      return 0;
    },
    proc_exit: () => {
      throw new Error('Csound stopped itself');
    },
  });

  const { exports } = new WebAssembly.Instance(module, {
    wasi_snapshot_preview1: system,
    env: {
      memory,
      __indirect_function_table: new WebAssembly.Table({ initial: TABLE_SIZE + 1, element: 'anyfunc' }),
      __stack_pointer: global(pages * PAGE, true),
      __memory_base: global(DATA_START, false),
      __table_base: global(1, false),
      csoundLoadModules: () => 0,
      printDebugCallback: () => undefined,
      csoundWasiJsMessageCallback: (_csound: number, _kind: number, length: number, text: number) => {
        const bytes = new Uint8Array(memory.buffer, text, Math.max(0, length));
        // The length is that of the whole message, which Csound may have cut.
        const end = bytes.indexOf(0);
        print(decoder.decode(end < 0 ? bytes : bytes.subarray(0, end)));
      },
    },
    'GOT.mem': { __heap_base: global(pages * PAGE, true) },
  }) as unknown as { exports: Exports };
  exports._start();
  exports.__wasi_js_csoundSetMessageStringCallback();
  return { exports, memory };
}
