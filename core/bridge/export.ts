export type ExportCalls = Record<never, never>;
export type ExportEvents = Record<never, never>;
