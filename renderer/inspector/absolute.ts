import type { Declaration } from '../../core/graph/declarations.ts';
import { type GraphNode, type NodeId, nameKey, nodesByName, type Piece, USE } from '../../core/graph/piece.ts';
import { isOn } from './cell-text.ts';

export const isAbsolute = ({ properties }: GraphNode, declaration: Declaration): boolean =>
  properties.absolute?.trim() ? isOn(properties.absolute) : Boolean(declaration.absolute);

export const movesChildren = ({ kind, properties }: Declaration): boolean =>
  kind !== 'processor' && Object.values(properties).some(({ type }) => type === 'matrix');

/** The nearest absolute processor among these nodes and beneath them that a matrix from above would reach. */
export function absoluteWithin(
  piece: Piece,
  ids: readonly NodeId[],
  declarations: ReadonlyMap<string, Declaration>,
): GraphNode | undefined {
  const named = nodesByName(piece);
  const seen = new Set(ids);
  for (const id of seen) {
    const node = piece.nodes[id];
    const declaration = node && declarations.get(node.type);
    if (!declaration) continue;
    if (declaration.kind === 'processor' && !isOn(node.properties.bypass)) {
      if (isAbsolute(node, declaration) && node.children.length > 0) return node;
      continue;
    }
    for (const child of node.children) seen.add(child);
    if (node.type === USE) for (const used of named.get(nameKey(node.properties.symbol ?? '')) ?? []) seen.add(used.id);
  }
  return undefined;
}
