import { rename } from '../../core/graph/edit.ts';
import { type NodeId, nameKey, nodeLabel, nodesByName, type Piece } from '../../core/graph/piece.ts';
import { renameMentions } from '../../core/restructure/mentions.ts';
import { notify } from '../state/notices.ts';
import { currentPiece, select } from '../state/piece.ts';
import { useRendered } from '../state/rendered.ts';

const MOST_NAMED = 3;

/** Renames a node, and its name in Uses and Phrases. The composer is told of any node that still has the old name. */
export function renamed(before: Piece, id: NodeId, wanted: string): Piece {
  const after = rename(before, id, wanted.trim());
  const [old, name] = [before, after].map(({ nodes }) => nodes[id]?.name ?? '');
  if (old === '' || nodesByName(after).has(nameKey(old))) return after;
  const { declarations, reports } = useRendered.getState();
  const { piece, left } = renameMentions(after, old, name, declarations);
  // A live node's text has no mark on a name, so a word that is spelt the same could be a key or an order.
  const listening = Object.keys(piece.nodes).filter(
    (other) =>
      piece.nodes[other] === before.nodes[other] && reports[other]?.connections?.some(({ node }) => node === id),
  );
  const stale = [...new Set([...left, ...listening])];
  if (stale.length > 0) {
    const labels = stale.slice(0, MOST_NAMED).map((other) => nodeLabel(piece.nodes[other]));
    const more = stale.length > MOST_NAMED ? ` and ${stale.length - MOST_NAMED} more` : '';
    notify(`The old name “${old}” is still written in ${labels.join(', ')}${more}. Change it there too.`, 'warning', {
      label: 'Show',
      run: () => select(stale.filter((other) => other in currentPiece().nodes)),
    });
  }
  return piece;
}
