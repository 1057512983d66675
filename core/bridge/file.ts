export type FileCalls = Record<never, never>;
export type FileEvents = Record<never, never>;
