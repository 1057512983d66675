import { type GraphNode, PIECE, USE } from '../../core/graph/piece.ts';

/** What the views call a node. */
export function titleOf({ type, name, properties }: GraphNode): string {
  if (type === PIECE) return properties.title || PIECE;
  return name || (type === USE && properties.symbol) || type;
}
