/** Exporting the open piece. Each export renders it afresh in a worker of its own, so editing goes on meanwhile. */
import type { TimedInput } from '../live/take.ts';

/** Each applies to one format, and is ignored by the others. */
export interface FormatOptions {
  microtones?: boolean;
  bits?: 16 | 24;
  rate?: 44100 | 48000;
  normalise?: boolean;
}

export interface ExportRequest extends FormatOptions {
  /** Its extension picks the format. */
  path: string;
  /** Seconds. An endless piece needs it. */
  until?: number;
  take?: readonly TimedInput[];
}

export interface ExportResult {
  warnings: string[];
  /** For a sound file: the peak as a share of full scale, the count of clipped samples, and the length. */
  sound?: { peak: number; clipped: number; seconds: number };
}

export interface ExportProgress {
  stage: 'rendering' | 'writing';
  /** From 0 to 1, where it is known. */
  fraction?: number;
  secondsLeft?: number;
}

export interface ExportCalls {
  /** Null if it was cancelled, which leaves any older file of that name as it was. */
  exportPiece(request: ExportRequest): ExportResult | null;
  cancelExport(): void;
}

export interface ExportEvents {
  exportProgress: ExportProgress;
}
