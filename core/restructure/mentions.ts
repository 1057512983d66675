/** Nodes that are named in the code of another, as `$Theme` or `$"Second theme"` in a Phrase. */
import { setProperty } from '../graph/edit.ts';
import { type NodeId, nameKey, type Piece } from '../graph/piece.ts';
import type { Declarations } from './reach.ts';

const WORD = String.raw`[\p{L}\p{M}\p{N}_]+`;
const MENTION = new RegExp(String.raw`\$(?:(${WORD})|"([^"\n]+)")`, 'gu');

const mentions = (text: string, name: string): boolean =>
  [...text.matchAll(MENTION)].some(([, word, quoted]) => nameKey(word ?? quoted) === nameKey(name));

/**
 * Rewrites the mentions of a name. `left` are the nodes where that cannot be done: the new name cannot be written, or
 * is in their code already and may be a variable there.
 */
export function renameMentions(
  piece: Piece,
  old: string,
  name: string,
  declarations: Declarations,
): { piece: Piece; left: NodeId[] } {
  const written = new RegExp(`^${WORD}$`, 'u').test(name) ? `$${name}` : `$"${name}"`;
  const follow = (all: string, word?: string, quoted = '') =>
    nameKey(word ?? quoted) === nameKey(old) ? written : all;
  const left: NodeId[] = [];
  let result = piece;
  for (const { id, type, properties } of Object.values(piece.nodes))
    for (const [property, text] of Object.entries(properties)) {
      const spec = declarations.get(type)?.properties[property];
      const hasVariables = spec?.type === 'text' && spec.syntax?.some(({ token }) => token === 'variable');
      if (!hasVariables || !mentions(text, old)) continue;
      if (!mentions(written, name) || mentions(text, name)) left.push(id);
      else result = setProperty(result, id, property, text.replace(MENTION, follow));
    }
  return { piece: result, left };
}
