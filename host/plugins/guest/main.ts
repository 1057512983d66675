/** Runs beside a plugin, inside its engine, and answers the host's requests. It is bundled as dist/sandbox/guest.js. */
import * as api from '../../../core/api/index.ts';
import { randomFrom } from '../../../core/traverse/random.ts';
import { decode, encode, type Fault, type Host, type Request } from '../crossing.ts';
import { type Ask, Failure, guestContext } from './context.ts';
import { makeWorld } from './world.ts';

type Call = (...values: unknown[]) => unknown;
type Type = Record<string, Call> & { actions: Record<string, { run: Call }> };
type Module = { exports: { default?: unknown; __esModule?: boolean } };

interface Session extends ReturnType<typeof guestContext> {
  type: Type;
  steps?: Generator;
}

class HostError extends Error {}

const API = Object.freeze({ ...api, __esModule: true });
for (const value of Object.values(api)) Object.freeze(value);

function faultOf(error: unknown): Fault {
  // With no memory left even for an error, QuickJS throws null.
  if (!(error instanceof Error)) return { message: error === null ? 'out of memory' : String(error), stack: '' };
  const place = error instanceof Failure ? { ...error.place } : undefined;
  const fromHost = error instanceof HostError;
  const kind = error.name === 'Error' || error.name === 'InternalError' ? '' : `${error.name}: `;
  return { message: kind + error.message, stack: String(error.stack), place, fromHost };
}

export function start(host: Host, entry: string): (request: string) => string {
  const read = (text: string): unknown =>
    decode(text, (index, size) => {
      // The host cannot tell when its copy does not fit, so room is tried for first.
      if (size > 4096) new ArrayBuffer(size);
      return host.take(index);
    });
  const write = (message: unknown): string =>
    encode(message, ({ buffer, byteOffset, byteLength }) =>
      host.give(
        (byteLength === buffer.byteLength ? buffer : buffer.slice(byteOffset, byteOffset + byteLength)) as ArrayBuffer,
      ),
    );
  const ask: Ask = (...question) => {
    const { value, error } = read(host.ask(write(question))) as { value?: unknown; error?: string };
    if (error !== undefined) throw new HostError(error);
    return value;
  };

  const sessions = new Map<number, Session>();
  const compiled = new Map<string, Call>();
  const resolved = new Map<string, string>();
  let current: Session | undefined;
  let fixed: api.Random | undefined;
  const draw = (): number => {
    if (current) return current.context.random.next();
    fixed ??= randomFrom(0);
    return fixed.next();
  };
  const clearGlobals = makeWorld(ask, (text) => current?.context.warn(text));

  /** Runs the plugin's modules afresh, so that nothing that an earlier call left in their variables is seen. */
  function instantiate(): Type {
    const modules = new Map<string, Module>();
    const load = (file: string): Module['exports'] => {
      const known = modules.get(file);
      if (known) return known.exports;
      const module: Module = { exports: {} };
      modules.set(file, module);
      const require = (name: string): unknown => {
        if (name === 'tacet/plugin') return API;
        const key = `${file}\n${name}`;
        if (!resolved.has(key)) resolved.set(key, ask('resolve', file, name) as string);
        return load(resolved.get(key) as string);
      };
      if (!compiled.has(file)) compiled.set(file, host.compile(file) as Call);
      compiled.get(file)?.(module.exports, require, module);
      return module.exports;
    };
    clearGlobals();
    Math.random = draw;
    current = fixed = undefined;
    const exports = load(entry);
    return (exports.__esModule || Object.keys(exports).length === 0 ? exports.default : exports) as Type;
  }

  function run(session: Session, { name, values, keep }: Request): unknown {
    const { type, context } = session;
    if (name === 'arrange' || name === 'action') {
      const steps = name === 'action' ? type.actions[values[0] as string].run(context) : type.arrange(context);
      session.steps = steps as Generator;
      if (typeof session.steps?.next !== 'function')
        throw new Error(`${name === 'action' ? 'run' : name} must be a generator: write a * before its name.`);
    }
    if (session.steps) return session.steps.next(values[0]);
    const result = type[name](...values, context);
    if (keep) session.settle();
    return result;
  }

  function answer(request: Request): unknown {
    for (const closed of request.closed ?? []) sessions.delete(closed);
    if (request.name === 'declare') return instantiate();
    if (request.session === undefined) return instantiate()[request.name](...request.values);
    const session = sessions.get(request.session) ?? { type: instantiate(), ...guestContext(ask) };
    if (request.keep) sessions.set(request.session, session);
    session.context.properties = request.properties ?? session.context.properties;
    session.context.childCount = request.childCount ?? session.context.childCount;
    current = session;
    return run(session, request);
  }

  return (request) => {
    // A node may ask for the length of a child that is the same plugin.
    const outer = current;
    try {
      return write({ value: answer(read(request) as Request) });
    } catch (error) {
      return write({ fault: faultOf(error) });
    } finally {
      current = outer;
    }
  };
}
