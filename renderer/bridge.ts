/** The editor's end of the bridge: IPC in Electron, a WebSocket that reconnects in a browser. */
import { create } from 'zustand';
import type { Desktop, DesktopCalls, DesktopEvents } from '../core/bridge/desktop.ts';
import type { Calls, Events } from '../core/bridge/index.ts';
import { type CallMessage, decode, encode, type HostMessage } from '../core/bridge/wire.ts';

type AllCalls = Calls & DesktopCalls;
type AllEvents = Events & DesktopEvents;

const RETRY_MS = 500;
const LOST = 'The connection to Tacet is lost. Your piece is still in this window.';

/** Set in Electron. */
export const desktop = (globalThis as { tacet?: Desktop }).tacet;

/** After a loss the host has a new session, which knows nothing of the piece. */
export const useConnection = create<{ connected: boolean }>(() => ({ connected: false }));

const waiting = new Map<number, { resolve(result: unknown): void; reject(error: Error): void }>();
const listeners = new Map<string, Set<(payload: never) => void>>();
let lastId = 0;
let send: ((message: CallMessage) => void) | undefined;

/** Calls reach the host in the order in which they were made. A failure's message is fit to show. */
export function call<Name extends keyof AllCalls>(
  name: Name,
  ...values: Parameters<AllCalls[Name]>
): Promise<Awaited<ReturnType<AllCalls[Name]>>> {
  return new Promise((resolve, reject) => {
    if (!send) throw new Error(LOST);
    const id = ++lastId;
    send({ id, call: name, values });
    waiting.set(id, { resolve, reject });
  });
}

/** A call whose failure needs no answer, because it is made again when the connection is back. */
export function tell<Name extends keyof AllCalls>(name: Name, ...values: Parameters<AllCalls[Name]>): void {
  call(name, ...values).catch(() => undefined);
}

/** Returns the function that stops listening. */
export function on<Name extends keyof AllEvents>(name: Name, listener: (payload: AllEvents[Name]) => void): () => void {
  const group = listeners.get(name) ?? new Set();
  listeners.set(name, group.add(listener));
  return () => void group.delete(listener);
}

export function onReconnect(listener: () => void): void {
  useConnection.subscribe(({ connected }, before) => connected && !before.connected && listener());
}

function receive(message: HostMessage): void {
  if ('event' in message) {
    // Each in a task of its own, so that a fault in one is not taken for a fault of the connection.
    for (const listener of listeners.get(message.event) ?? []) queueMicrotask(() => listener(message.payload as never));
    return;
  }
  const caller = waiting.get(message.id);
  waiting.delete(message.id);
  if ('error' in message) caller?.reject(new Error(message.error));
  else caller?.resolve(message.result);
}

function joined(parts: Uint8Array[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(parts.reduce((size, part) => size + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

function openSocket(opened: () => void): void {
  const socket = new WebSocket(new URL('bridge', location.href.replace(/^http/, 'ws')));
  socket.binaryType = 'arraybuffer';
  // A large message is fetched from the address that comes in its place, and those after it wait their turn.
  let turn = Promise.resolve();
  socket.onmessage = ({ data }: MessageEvent<string | ArrayBuffer>) => {
    turn = turn
      .then(async () => {
        const bytes = typeof data === 'string' ? await (await fetch(data)).arrayBuffer() : data;
        if (socket.readyState === socket.OPEN) receive(decode(new Uint8Array(bytes)) as HostMessage);
      })
      .catch(() => socket.close());
  };
  socket.onopen = () => {
    send = (message) => socket.send(joined(encode(message)));
    useConnection.setState({ connected: true });
    opened();
  };
  socket.onclose = () => {
    send = undefined;
    useConnection.setState({ connected: false });
    for (const id of [...waiting.keys()]) receive({ id, error: LOST });
    setTimeout(openSocket, RETRY_MS, opened);
  };
}

export async function connect(): Promise<void> {
  if (!desktop) return new Promise(openSocket);
  desktop.listen(receive);
  send = desktop.send;
  useConnection.setState({ connected: true });
}
