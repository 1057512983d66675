import type { FileCalls } from '../../core/bridge/file.ts';
import type { Handlers } from '../../core/bridge/index.ts';
import type { Session } from '../session.ts';

export const fileHandlers = (_session: Session): Handlers<FileCalls> => ({});
