/** What a piece waits for and reads, as far as its text shows, so that an editor leaves all other keys to its shortcuts. */
import type { Declaration } from '../graph/declarations.ts';
import type { GraphNode, Piece } from '../graph/piece.ts';
import { octaveOfName } from '../theory/pitch.ts';

export interface Listening {
  /** Computer keys that it names, in lower case. */
  keys: ReadonlySet<string>;
  anyKey: boolean;
  notes: boolean;
  /** The variables that its expressions read, such as `slider1`, `cc7` and `padX`. */
  reads: ReadonlySet<string>;
  /** The controls that are cues, such as `button2`, or `button` for any. */
  cues: ReadonlySet<string>;
}

const CONTROL = /\b(?:(?:slider|button|cc)\d+|pad[XY])\b/g;
const OF_NOTES = /\b(?:note|velocity|leap|held)\b/;

function cuesOf({ properties }: GraphNode, declaration: Declaration | undefined): { source: string; match: string }[] {
  const spec = declaration?.properties.match;
  if (spec?.type !== 'text' || spec.editor !== 'input') return [];
  const plain = (text = ''): string => text.trim().toLowerCase();
  const start = { source: plain(properties.source) || 'any', match: properties.match?.trim() ?? '' };
  const stop = { source: plain(properties.stopSource) || 'any', match: properties.stopMatch?.trim() ?? '' };
  const isSet = ({ source, match }: typeof start): boolean => source !== 'any' || match !== '';
  return [...(isSet(start) || !plain(properties.condition) ? [start] : []), ...(isSet(stop) ? [stop] : [])];
}

export function listeningOf(piece: Piece, declarations: ReadonlyMap<string, Declaration>): Listening {
  const found = {
    keys: new Set<string>(),
    anyKey: false,
    notes: false,
    reads: new Set<string>(),
    cues: new Set<string>(),
  };
  for (const node of Object.values(piece.nodes)) {
    if (node.id === piece.root) continue;
    const declaration = declarations.get(node.type);
    for (const [name, text] of Object.entries(node.properties)) {
      for (const control of text.match(CONTROL) ?? []) found.reads.add(control);
      found.notes ||= declaration?.properties[name]?.type !== 'text' && OF_NOTES.test(text);
    }
    // Most rows are plain numbers, and a frozen piece has very many.
    for (const row of node.rows.filter((text) => /[a-z]{2}/.test(text))) {
      for (const control of row.match(CONTROL) ?? []) found.reads.add(control);
      found.notes ||= OF_NOTES.test(row);
    }
    const cues = cuesOf(node, declaration);
    for (const { source, match } of cues) {
      found.cues.add(source + match);
      const isNote = /^\d{2,3}$/.test(match) || (match.length > 1 && octaveOfName(match) !== undefined);
      found.notes ||= source.startsWith('note') || (source === 'any' && isNote);
      if (source !== 'any' && !source.startsWith('key')) continue;
      if (match !== '') found.keys.add(match.toLowerCase());
      // A bare `keyup` as the stop only lets go of the key that was the cue.
      else found.anyKey ||= source !== 'keyup' || cues[0].source === 'keyup';
    }
  }
  return found;
}
