import { reroll } from '../../core/graph/edit.ts';
import { type GraphNode, PIECE } from '../../core/graph/piece.ts';
import { callsRandom } from '../../core/graph/seeds.ts';
import { edit } from '../state/piece.ts';
import { useRendered } from '../state/rendered.ts';

export const canReroll = (node: GraphNode): boolean =>
  node.type === PIECE || Boolean(useRendered.getState().declarations.get(node.type)?.random) || callsRandom(node);

export const rerollNodes = (nodes: readonly GraphNode[]): void =>
  edit('Reroll', (piece) => nodes.reduce((next, { id }) => reroll(next, id), piece));
