/** Calls into one plugin within its limits, and turns whatever goes wrong into an error that names it and its line. */
import { InputError, messageOf } from '../../core/graph/problem.ts';
import { decode, encode, type Fault, type Request } from './crossing.ts';
import { type Engine, type EngineHost, type Engines, Stopped } from './engine.ts';
import { type Budget, CutOff, PLUGIN_LIMITS, within } from './limits.ts';
import { type Asker, answerTo, Misuse, RENDERING } from './questions.ts';
import type { Scripts } from './scripts.ts';
import { oneLine, reply, shaped } from './shapes.ts';

/** A running engine. One that has been replaced lasts until the calls and generators in it have ended. */
export interface Room {
  engine: Engine;
  users: number;
  /** Sessions for the guest to drop at the next call. */
  closed: number[];
  isBroken?: boolean;
}

export interface Call<T> {
  request: Request;
  budget: Budget;
  /** Checks the result, and throws an InputError if it has the wrong shape. */
  check(value: unknown): T;
  asker?: Asker;
  /** One of very many short calls, which cannot each afford a watchdog. */
  isHot?: boolean;
}

interface Running extends Call<unknown> {
  /** The last error that the guest was given, and one that it may not catch, such as `Cancelled`. */
  given?: unknown;
  abort?: unknown;
}

/** The plugin passed a limit, so calling it again in the same way would only cost as much again. */
export class Overrun extends InputError {}

export class Runner {
  /** The node type, once it is known. */
  type?: string;
  private room?: Room;
  private running?: Running;
  private outgoing: Uint8Array[] = [];
  private incoming: ArrayBuffer[] = [];
  private incomingBytes = 0;

  constructor(
    private readonly engines: Engines,
    private readonly scripts: Scripts,
  ) {}

  /** The room for new calls. Whoever enters it must leave it. */
  enter(): Room {
    this.room ??= { engine: this.engines.start(this.host()), users: 0, closed: [] };
    this.room.users++;
    return this.room;
  }

  leave(room: Room): void {
    room.users--;
    if (room === this.room && (room.isBroken || room.engine.isSwollen)) {
      this.room = undefined;
      this.engines.renew();
    }
    if (room === this.room || room.users > 0 || room.isBroken) return;
    try {
      room.engine.dispose();
    } catch {
      // QuickJS asserts that nothing leaked, which need not hold after it has run out of memory.
    }
  }

  call<T>(room: Room, call: Call<T>): T {
    const outer = this.running;
    const running: Running = { ...call };
    this.running = running;
    call.budget.start();
    try {
      const text = this.exchange(room, running);
      const { value, fault } = this.blamed(() => shaped(reply, this.read(text), 'gave a wrong reply'));
      if (fault) throw this.errorOf(fault, running);
      if (call.budget.isSpent) throw this.tooSlow(call.budget, '');
      return this.blamed(() => call.check(value));
    } catch (error) {
      throw running.abort ?? error;
    } finally {
      call.budget.stop();
      this.running = outer;
    }
  }

  private exchange(room: Room, running: Running): string {
    const { request, budget, isHot } = running;
    if (room.isBroken) throw this.error('was stopped by a fault at another of its nodes. Mend that one.');
    const text = this.write(room.closed.length > 0 ? { ...request, closed: room.closed.splice(0) } : request);
    const work = (): string => room.engine.call(text);
    try {
      const answer = isHot ? work() : within(budget.seconds + PLUGIN_LIMITS.graceSeconds, work);
      if (running.abort) throw new Stopped('', '');
      return answer;
    } catch (error) {
      if (error instanceof Stopped) throw this.errorOf({ message: error.message, stack: error.trace }, running);
      room.isBroken = true;
      if (error instanceof CutOff) throw this.tooSlow(budget, '');
      throw this.errorOf({ message: messageOf(error), stack: '' }, running);
    }
  }

  private write(message: unknown): string {
    this.outgoing = [];
    return encode(message, (bytes) => this.outgoing.push(bytes) - 1);
  }

  private read(text: string): unknown {
    const buffers = this.incoming.splice(0);
    this.incomingBytes = 0;
    return decode(text, (index) => buffers[index] ?? new ArrayBuffer(0));
  }

  private host(): EngineHost {
    return {
      entry: this.scripts.entry,
      scriptOf: (file) => this.offTheClock(() => this.scripts.scriptOf(file)),
      shouldStop: () => this.running !== undefined && (this.running.abort !== undefined || this.running.budget.isSpent),
      take: (index) => this.outgoing[index].slice().buffer,
      give: (buffer) => {
        this.incomingBytes += buffer.byteLength;
        if (this.incomingBytes > PLUGIN_LIMITS.memoryBytes) throw new Error('out of memory');
        return this.incoming.push(buffer) - 1;
      },
      ask: (text) => {
        const running = this.running as Running;
        let isRendering = false;
        try {
          const [name, ...values] = this.read(text) as [string, ...unknown[]];
          if (name === 'resolve') return this.write({ value: this.scripts.resolve(`${values[0]}`, `${values[1]}`) });
          const answer = (): unknown => answerTo(running.asker, name, values);
          isRendering = RENDERING.has(name);
          return this.write({ value: isRendering ? this.offTheClock(answer) : answer() });
        } catch (error) {
          if (isRendering && !(error instanceof InputError)) running.abort = error;
          running.given =
            error instanceof InputError && !(error instanceof Misuse) && running.asker ? error : undefined;
          return this.write({ error: messageOf(error) });
        }
      },
    };
  }

  private offTheClock<T>(work: () => T): T {
    const budget = this.running?.budget;
    budget?.stop();
    try {
      return work();
    } finally {
      budget?.start();
    }
  }

  private errorOf({ message, stack, place, fromHost }: Fault, { given, budget }: Running): unknown {
    if (fromHost && given) return given;
    if (place) return new InputError(message, place);
    if (budget.isSpent) return this.tooSlow(budget, stack);
    if (/out of memory|Couldn't allocate/.test(message)) {
      const limit = `${PLUGIN_LIMITS.memoryBytes / 2 ** 20} MB`;
      return new Overrun(this.wording(`ran out of memory: a plugin may use ${limit}. Give it less to do.`, stack));
    }
    const isDeep = /stack overflow|call stack size/.test(message);
    const cause = isDeep ? 'stack overflow: its calls nest too deeply.' : message;
    return new InputError(this.wording(this.type ? `failed: ${cause}` : cause, stack));
  }

  private tooSlow({ seconds }: Budget, stack: string): Overrun {
    const advice = this.type ? 'Look for an endless loop, or give it less to do.' : 'Look for an endless loop.';
    return new Overrun(this.wording(`was stopped at its time limit of ${seconds} s. ${advice}`, stack));
  }

  private wording(what: string, stack: string): string {
    const place = this.scripts.placeIn(stack) ?? this.scripts.entry;
    return oneLine(this.type ? `the plugin ${this.type} (${place}) ${what}` : `${place}: ${what}`, 1500);
  }

  private error(what: string): InputError {
    return new InputError(this.wording(what, ''));
  }

  private blamed<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      throw this.error(error instanceof InputError ? error.message : `gave a wrong reply: ${messageOf(error)}`);
    }
  }
}
