import type { OrchestraText } from '../../core/csound/orchestra.ts';
import type { Piece } from '../../core/graph/piece.ts';
import { type Settings, settingsOf } from '../../core/graph/settings.ts';
import { currentPiece, usePiece } from '../state/piece.ts';

let known: { properties: unknown; instruments: unknown; settings: Settings } | undefined;

/** The same object for as long as the settings are the same. */
function settingsNow(piece: Piece): Settings {
  const { properties } = piece.nodes[piece.root];
  if (known?.properties !== properties || known.instruments !== piece.instruments)
    known = { properties, instruments: piece.instruments, settings: settingsOf(piece) };
  return known.settings;
}

export const currentSettings = (): Settings => settingsNow(currentPiece());

export const useSettings = (): Settings => usePiece(({ piece }) => settingsNow(piece));

export const orchestraOf = ({ orchestra, tables }: OrchestraText): OrchestraText => ({ orchestra, tables });

export const isSameOrchestra = (a: OrchestraText, b: OrchestraText): boolean =>
  a.orchestra === b.orchestra && a.tables === b.tables;
