/** Chooses which nodes of a large piece are elements of the page. The rest are painted, which costs far less. */
import type { NodeId } from '../../core/graph/piece.ts';
import { type Box, overlap } from '../../core/restructure/boxes.ts';
import type { Scene } from './scene.ts';

export const MOST_MOUNTED = 160;
/** More wires than this at one node are quicker painted than mounted. */
const MOST_NEIGHBOURS = 16;

export const isLarge = (scene: Scene): boolean => scene.cards.size > MOST_MOUNTED;

/** The nodes in `sight` if they are few enough, and in any case the `touched` ones with their neighbours. */
export function mountedNodes(scene: Scene, sight: Box, touched: readonly NodeId[]): Set<NodeId> {
  if (!isLarge(scene)) return new Set(scene.cards.keys());
  const inSight = [...scene.cards.values()].filter((card) => overlap(card, sight));
  const mounted = new Set(inSight.length <= MOST_MOUNTED ? inSight.map((card) => card.id) : []);
  const active = new Set(touched.filter((id) => scene.cards.has(id)));
  // With both ends mounted, a wire follows a drag with no repainting.
  const neighbours = scene.wires.flatMap(({ parent, child }) =>
    active.has(parent) ? child : active.has(child) ? parent : [],
  );
  for (const id of [...active, ...(neighbours.length <= MOST_NEIGHBOURS ? neighbours : [])]) mounted.add(id);
  return mounted;
}
