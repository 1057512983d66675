import type { Events } from '../core/bridge/index.ts';
import { emptyPiece, type Piece } from '../core/graph/piece.ts';

/** What the host knows of one editor window. */
export interface Session {
  /** The open piece as last edited, and the file that its file references are relative to. */
  piece: Piece;
  path: string | undefined;
  /** The folder of installed plugins. */
  readonly plugins: string;
  /** The file that the window was asked to open. */
  readonly file?: string;
  emit<Name extends keyof Events>(name: Name, payload: Events[Name]): void;
  /** The host waits for a promise that `cleanUp` returns before it exits. */
  onClose(cleanUp: () => unknown): void;
}

export type SessionOptions = Pick<Session, 'plugins' | 'file'>;

export function openSession(options: SessionOptions, emit: Session['emit']): Session & { close(): Promise<void> } {
  const cleanUps: (() => unknown)[] = [];
  let closing: Promise<unknown> | undefined;
  return {
    ...options,
    piece: emptyPiece(),
    path: undefined,
    emit: (name, payload) => void (closing || emit(name, payload)),
    onClose: (cleanUp) => void (closing ? cleanUp() : cleanUps.push(cleanUp)),
    async close() {
      closing ??= Promise.allSettled(cleanUps.map(async (cleanUp) => cleanUp()));
      await closing;
    },
  };
}
