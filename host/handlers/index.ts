/** The host's end of the bridge, whatever carries its messages. */
import type { Calls, Handlers } from '../../core/bridge/index.ts';
import type { CallMessage, HostMessage } from '../../core/bridge/wire.ts';
import { messageOf } from '../../core/graph/problem.ts';
import { openSession, type Session, type SessionOptions } from '../session.ts';
import { exportHandlers } from './export.ts';
import { fileHandlers } from './file.ts';
import { liveHandlers } from './live.ts';
import { pluginHandlers } from './plugin.ts';
import { renderHandlers } from './render.ts';

const handlersOf = (session: Session): Handlers<Calls> => ({
  ...renderHandlers(session),
  ...fileHandlers(session),
  ...exportHandlers(session),
  ...liveHandlers(session),
  ...pluginHandlers(session),
});

export interface Connection {
  /** Starts the call before it returns, so calls begin in the order in which they came. */
  receive(message: CallMessage): Promise<void>;
  close(): Promise<void>;
}

/** Serves one window. `more` are the handlers of the desktop shell. */
export function connectWindow(options: SessionOptions, send: (message: HostMessage) => void, more = {}): Connection {
  const session = openSession(options, (event, payload) => send({ event, payload }));
  const handlers = new Map(Object.entries({ ...handlersOf(session), ...more }));
  return {
    async receive({ id, call, values }) {
      try {
        const handler = handlers.get(call) as ((...values: unknown[]) => unknown) | undefined;
        if (!handler) throw new Error(`This version of Tacet has no call ${JSON.stringify(call)}. Reload the page.`);
        send({ id, result: await handler(...values) });
      } catch (error) {
        send({ id, error: messageOf(error) });
      }
    },
    close: session.close,
  };
}
