import type { Events } from '../core/bridge/index.ts';
import type { Piece } from '../core/graph/piece.ts';

/** What the host knows of one editor window. */
export interface Session {
  /** The open piece as last edited, and its file. */
  piece: Piece;
  path: string | undefined;
  /** The folder of installed plugins. */
  readonly plugins: string;
  emit<Name extends keyof Events>(name: Name, payload: Events[Name]): void;
  onClose(cleanUp: () => void): void;
}
