/** The one bridge between the editor and its host. IPC and the WebSocket carry the same calls and events. */
import type { ExportCalls, ExportEvents } from './export.ts';
import type { FileCalls, FileEvents } from './file.ts';
import type { LiveCalls, LiveEvents } from './live.ts';
import type { PluginCalls, PluginEvents } from './plugin.ts';
import type { RenderCalls, RenderEvents } from './render.ts';

export type Calls = RenderCalls & FileCalls & ExportCalls & LiveCalls & PluginCalls;

/** Each event's name and what it carries. */
export type Events = RenderEvents & FileEvents & ExportEvents & LiveEvents & PluginEvents;

/** The host's side of some calls. */
export type Handlers<C> = {
  [Name in keyof C]: C[Name] extends (...values: infer A) => infer R ? (...values: A) => R | Promise<R> : never;
};
