/** A plugin as an ordinary node type, whose functions call into its engine. */
import * as z from 'zod';
import type { ArrangerContext } from '../../core/api/arrangement.ts';
import type { Context } from '../../core/api/context.ts';
import type { ActionResult, NodeType } from '../../core/api/node.ts';
import type { Values } from '../../core/api/properties.ts';
import type { Score } from '../../core/api/score.ts';
import { InputError } from '../../core/graph/problem.ts';
import { encode } from './crossing.ts';
import type { Checked } from './declaration.ts';
import { Budget, PLUGIN_LIMITS } from './limits.ts';
import type { Asker } from './questions.ts';
import { type Call, Overrun, type Room, type Runner } from './runner.ts';
import { ANSWERS, actionResult, matrixOf, passageOf, shaped, stepOf } from './shapes.ts';

/** A context's counterpart in the guest. */
interface Session extends Asker {
  id: number;
  room: Room;
  calls: number;
  sent: { properties?: Values; childCount?: number };
}

/** Of processors that may be called batch by batch. No one says when a performance has done with one. */
const MOST_KEPT = 256;
/** The calls of a session after these are taken to be short. */
const WATCHED_CALLS = 8;
/** A render may call a node very many times in a row, and must not wait for the limit each time. */
const OVERRUN_MS = 1000;

const finite = z.number();
const length = finite.optional();
const progress = finite.catch(0);
const result = z.object({ done: z.boolean(), value: z.unknown().optional() });

/** A generator that is dropped half way is never told so. */
const abandoned = new FinalizationRegistry<() => void>((release) => release());

class Caller {
  private lastId = 0;
  private readonly kept = new Map<Context, Session>();
  private readonly overruns = new Map<string, { error: Overrun; at: number }>();

  constructor(private readonly runner: Runner) {}

  private call<T>(room: Room, call: Call<T>, properties: unknown): T {
    const { name, values } = call.request;
    const key = (): string => encode([name, properties, (values[0] as Score | undefined)?.count], () => 0);
    for (const [old, { at }] of this.overruns) if (performance.now() - at > OVERRUN_MS) this.overruns.delete(old);
    try {
      const known = this.overruns.size > 0 && name !== 'next' ? this.overruns.get(key()) : undefined;
      if (known) throw known.error;
      return this.runner.call(room, call);
    } catch (error) {
      if (error instanceof Overrun) {
        this.overruns.set(key(), { error, at: 0 });
        for (const overrun of this.overruns.values()) overrun.at = performance.now();
      }
      throw error;
    }
  }

  private inRoom<T>(work: (room: Room) => T): T {
    const room = this.runner.enter();
    try {
      return work(room);
    } finally {
      this.runner.leave(room);
    }
  }

  /** Calls a function that has no context. */
  ask<T>(name: string, values: unknown[], check: (value: unknown) => T): T {
    const budget = new Budget(PLUGIN_LIMITS.loadSeconds);
    return this.inRoom((room) => this.call(room, { request: { name, values }, budget, check }, values[0]));
  }

  private open(context: Context, room: Room): Session {
    return { id: ++this.lastId, context, room, calls: 0, sent: {}, expressions: new Map() };
  }

  /** Properties and children may change during a performance, so they are sent whenever they have. */
  private inSession<T>(session: Session, { request, budget, check }: Call<T>): T {
    const { properties, childCount } = session.context as ArrangerContext;
    const news = {
      properties: properties === session.sent.properties ? undefined : properties,
      childCount: childCount === session.sent.childCount ? undefined : childCount,
    };
    session.sent = { properties, childCount };
    const isHot = ++session.calls > WATCHED_CALLS;
    const call = { request: { ...request, ...news, session: session.id }, budget, check, asker: session, isHot };
    return this.call(session.room, call, properties);
  }

  private forget(context: Context): void {
    const session = this.kept.get(context);
    session?.room.closed.push(session.id);
    this.kept.delete(context);
  }

  run<T>(name: string, values: unknown[], context: Context, check: (value: unknown) => T, keep = false): T {
    return this.inRoom((room) => {
      if (this.kept.values().next().value?.room !== room) this.kept.clear();
      const session = this.kept.get(context) ?? this.open(context, room);
      if (keep) {
        this.kept.delete(context);
        this.kept.set(context, session);
        if (this.kept.size > MOST_KEPT) this.forget(this.kept.keys().next().value as Context);
      }
      try {
        const budget = new Budget(PLUGIN_LIMITS.runSeconds);
        return this.inSession(session, { request: { name, values, keep }, budget, check });
      } catch (error) {
        this.forget(context);
        throw error;
      }
    });
  }

  /** Steps a generator. One that `isOpenEnded` has the time limit for each step, and any other for all together. */
  steps<Yielded, Returned>(
    first: { name: string; values: unknown[] },
    context: Context,
    checks: { yielded(value: unknown): Yielded; returned(value: unknown): Returned },
    isOpenEnded: () => boolean,
  ): Generator<Yielded, Returned, unknown> {
    const session = this.open(context, this.runner.enter());
    const release = releaser(this.runner, session.room, session.id);
    const check = (value: unknown): IteratorResult<Yielded, Returned> => {
      const step = shaped(result, value, 'is no generator');
      return step.done ? { done: true, value: checks.returned(step.value) } : { value: checks.yielded(step.value) };
    };
    function* stepping(this: Caller): Generator<Yielded, Returned, unknown> {
      try {
        const whole = isOpenEnded() ? undefined : new Budget(PLUGIN_LIMITS.runSeconds);
        for (let request = first; ; ) {
          const budget = whole ?? new Budget(PLUGIN_LIMITS.runSeconds);
          const step = this.inSession(session, { request: { ...request, keep: true }, budget, check });
          if (step.done) return step.value;
          request = { name: 'next', values: [yield step.value] };
        }
      } finally {
        abandoned.unregister(session);
        release();
      }
    }
    abandoned.register(session, release, session);
    return stepping.call(this);
  }
}

/** Made apart from the session, which it must not keep alive. */
const releaser = (runner: Runner, room: Room, id: number) => (): void => {
  room.closed.push(id);
  runner.leave(room);
};

export function proxyOf({ declared, functions, actions }: Checked, runner: Runner): NodeType {
  const caller = new Caller(runner);
  const isBatched = functions.has('noteByNote') || functions.has('warp');
  const answer =
    (name: keyof typeof ANSWERS) =>
    (...values: unknown[]) =>
      caller.ask(name, values, (value) => shaped<unknown>(ANSWERS[name], value, `gave a wrong result from ${name}`));

  const all = {
    ...Object.fromEntries(Object.keys(ANSWERS).map((name) => [name, answer(name as keyof typeof ANSWERS)])),
    generate: (context: Context) => caller.run('generate', [], context, passageOf),
    matrix: (context: Context) => caller.run('matrix', [], context, matrixOf),
    process: (notes: Score, context: Context) => caller.run('process', [notes], context, passageOf, isBatched),
    warp: (time: number, context: Context) =>
      caller.run('warp', [time], context, (value) => shaped(finite, value, 'gave a wrong time from warp'), true),
    arrange: (context: Context) =>
      caller.steps(
        { name: 'arrange', values: [] },
        context,
        { yielded: stepOf, returned: (value) => shaped(length, value, 'returned a wrong length') },
        () => functions.has('live') && Boolean(answer('live')(context.properties)),
      ),
  };

  const returned = (value: unknown): ActionResult => {
    const edit = shaped(actionResult, value, 'gave a wrong result from its action');
    for (const name of Object.keys(edit.properties ?? {})) {
      // Only the composer chooses which files a plugin is given.
      if (!Object.hasOwn(declared.properties, name) || declared.properties[name].type === 'file')
        throw new InputError(`has an action that sets ${name}, which is a file or not one of its properties.`);
    }
    return edit;
  };
  const checks = { yielded: (value: unknown) => progress.parse(value), returned };
  const run = (name: string) => (context: Context) =>
    caller.steps({ name: 'action', values: [name] }, context, checks, () => true);

  return {
    ...declared,
    ...Object.fromEntries(Object.entries(all).filter(([name]) => functions.has(name))),
    actions: Object.fromEntries(Object.entries(actions).map(([name, action]) => [name, { ...action, run: run(name) }])),
  } as unknown as NodeType;
}
