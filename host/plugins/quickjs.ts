/** The sandbox. Each plugin has a WebAssembly instance of QuickJS to itself, which is given four functions and no more. */
import { readFile } from 'node:fs/promises';
import {
  newQuickJSWASMModuleFromVariant,
  newVariant,
  type QuickJSHandle,
  type QuickJSWASMModule,
  RELEASE_SYNC,
} from 'quickjs-emscripten';
import { builtPath } from '../folders.ts';
import { type Engine, type EngineHost, type Engines, guestScript, Stopped } from './engine.ts';
import { PLUGIN_LIMITS } from './limits.ts';

const PAGE = 65536;
const FIRST_BYTES = 16 * 2 ** 20;
/** QuickJS does not weigh buffers when it decides to collect, so past this size all is freed between calls. */
const SWOLLEN_BYTES = 192 * 2 ** 20;
/** QuickJS must notice deep recursion before Node's own stack, which is 1 MB, runs out. */
const STACK_BYTES = 200 * 2 ** 10;

let compiled: Promise<WebAssembly.Module> | undefined;

async function instantiate(): Promise<QuickJSWASMModule> {
  compiled ??= readFile(builtPath('sandbox', 'quickjs.wasm')).then((bytes) => WebAssembly.compile(bytes));
  // This build's own memory limit counts allocations and not their sizes, so the limit is set on the memory itself.
  const wasmMemory = new WebAssembly.Memory({ initial: FIRST_BYTES / PAGE, maximum: PLUGIN_LIMITS.memoryBytes / PAGE });
  const emscriptenModule = { print() {}, printErr() {} } as object;
  return newQuickJSWASMModuleFromVariant(
    newVariant(RELEASE_SYNC, { wasmModule: await compiled, wasmMemory, emscriptenModule }),
  );
}

function startEngine(module: QuickJSWASMModule, host: EngineHost): Engine {
  const runtime = module.newRuntime({ maxStackSizeBytes: STACK_BYTES });
  const vm = runtime.newContext();
  const textOf = (handle: QuickJSHandle): string => (vm.typeof(handle) === 'string' ? vm.getString(handle) : '');
  const functions: Record<string, (value: QuickJSHandle) => ReturnType<typeof vm.evalCode> | QuickJSHandle> = {
    ask: (text) => vm.newString(host.ask(textOf(text))),
    take: (index) => vm.newArrayBuffer(host.take(vm.getNumber(index))),
    give: (buffer) => vm.newNumber(host.give(vm.getArrayBuffer(buffer).consume(({ value }) => value.slice().buffer))),
    compile: (file) => vm.evalCode(host.scriptOf(textOf(file)), textOf(file), { type: 'global' }),
  };
  const given = vm.newObject();
  for (const [name, body] of Object.entries(functions))
    vm.newFunction(name, body).consume((handle) => vm.setProp(given, name, handle));
  const start = vm.unwrapResult(vm.evalCode(guestScript(), 'tacet', { type: 'global' }));
  const entry = vm.newString(host.entry);
  const answer = vm.unwrapResult(vm.callFunction(start, vm.undefined, given, entry));
  for (const handle of [given, start, entry]) handle.dispose();
  runtime.setInterruptHandler(host.shouldStop);

  return {
    call(request) {
      const result = vm.newString(request).consume((text) => vm.callFunction(answer, vm.undefined, text));
      if (!result.error) return result.value.consume(textOf);
      const [message, stack] = ['message', 'stack'].map((key) => vm.getProp(result.error, key).consume(textOf));
      result.error.dispose();
      throw new Stopped(message || 'out of memory', stack);
    },
    get isSwollen() {
      return module.getWasmMemory().buffer.byteLength > SWOLLEN_BYTES;
    },
    dispose() {
      for (const part of [answer, vm, runtime]) part.dispose();
    },
  };
}

/** An instance cannot be made in the middle of a render, so until a fresh one is ready, engines start in the old one. */
export async function sandboxEngines(): Promise<Engines> {
  let module = await instantiate();
  let renewing: Promise<unknown> | undefined;
  return {
    start: (host) => startEngine(module, host),
    renew() {
      renewing ??= instantiate()
        .then((fresh) => (module = fresh))
        .catch(() => undefined)
        .finally(() => (renewing = undefined));
    },
  };
}
