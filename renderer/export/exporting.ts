/** The state of the Export dialog, and the steps of an export. */
import { create } from 'zustand';
import type { ExportProgress, ExportRequest, ExportResult } from '../../core/bridge/export.ts';
import type { Format } from '../../core/export/format-names.ts';
import { messageOf } from '../../core/graph/problem.ts';
import type { TimedInput } from '../../core/live/take.ts';
import { call, on, tell } from '../bridge.ts';
import { chooseFile } from '../files/choose.ts';
import { fileNameOf } from '../files/paths.ts';
import { useDocument } from '../state/document.ts';
import { notify } from '../state/notices.ts';
import { sendPiece } from '../state/sync.ts';

/** A recorded performance, and its length in seconds. */
export interface Performance {
  take?: readonly TimedInput[];
  until?: number;
}

export type Step =
  | { name: 'closed' }
  | { name: 'choosing'; error?: string }
  | { name: 'running'; file: string; progress: ExportProgress }
  | { name: 'done'; file: string; result: ExportResult };

export const useExport = create<{ step: Step; performance: Performance }>(() => ({
  step: { name: 'closed' },
  performance: {},
}));

const goTo = (step: Step): void => useExport.setState({ step });

/** With a take, exports the piece as it was performed. */
export function openExport(performance: Performance = {}): void {
  if (useExport.getState().step.name !== 'running') useExport.setState({ step: { name: 'choosing' }, performance });
}

export const closeExport = (): void => goTo({ name: 'closed' });

export const cancelExport = (): void => tell('cancelExport');

/** Asks where to write the file, then writes it. */
export async function startExport(format: Format, options: Omit<ExportRequest, 'path'>): Promise<void> {
  const stem = useDocument
    .getState()
    .name.replace(/\.(mml|midi?|kar|rmi)$/i, '')
    .replace(/[\\/:*?"<>|\r\n]+/g, ' ');
  const extensions = format === '.mid' ? [format, '.midi'] : [format];
  const chosen = await chooseFile({ mode: 'save', title: 'Export as', extensions, name: stem + format });
  if (!chosen) return;

  const file = fileNameOf(chosen);
  goTo({ name: 'running', file, progress: { stage: 'rendering' } });
  const stopListening = on('exportProgress', (progress) => goTo({ name: 'running', file, progress }));
  try {
    sendPiece();
    const result = await call('exportPiece', { ...options, path: chosen });
    if (!result) goTo({ name: 'choosing' });
    else if (result.sound || result.warnings.length > 0) goTo({ name: 'done', file, result });
    else {
      closeExport();
      notify(`Exported ${file}.`);
    }
  } catch (error) {
    goTo({ name: 'choosing', error: messageOf(error) });
  } finally {
    stopListening();
  }
}
