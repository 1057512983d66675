import type { ExportCalls } from '../../core/bridge/export.ts';
import type { Handlers } from '../../core/bridge/index.ts';
import { FORMAT_EXTENSIONS, formatOf } from '../../core/export/format-names.ts';
import { InputError } from '../../core/graph/problem.ts';
import { protectFiles, protectNamedFiles } from '../export/protect-sources.ts';
import { runExport } from '../export/run-export.ts';
import type { Session } from '../session.ts';

export function exportHandlers(session: Session): Handlers<ExportCalls> {
  let running: AbortController | undefined;
  const cancelExport = (): void => running?.abort();
  session.onClose(cancelExport);
  return {
    cancelExport,
    async exportPiece(request) {
      const { piece, path: piecePath, plugins } = session;
      if (running) throw new InputError('another export is running. Wait for it, or cancel it.');
      if (!formatOf(request.path))
        throw new InputError(`cannot write ${request.path}: end its name with ${FORMAT_EXTENSIONS.join(', ')}.`);
      protectFiles(request.path, [piecePath]);
      protectNamedFiles(request.path, piece, piecePath);
      running = new AbortController();
      try {
        return await runExport({ piece, piecePath, plugins, request }, running.signal, (progress) =>
          session.emit('exportProgress', progress),
        );
      } finally {
        running = undefined;
      }
    },
  };
}
