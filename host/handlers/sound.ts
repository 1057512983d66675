import type { Handlers } from '../../core/bridge/index.ts';
import type { SoundCalls } from '../../core/bridge/sound.ts';
import type { Session } from '../session.ts';

export const soundHandlers = (_session: Session): Handlers<SoundCalls> => ({});
