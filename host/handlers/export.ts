import type { ExportCalls } from '../../core/bridge/export.ts';
import type { Handlers } from '../../core/bridge/index.ts';
import type { Session } from '../session.ts';

export const exportHandlers = (_session: Session): Handlers<ExportCalls> => ({});
