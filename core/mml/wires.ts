/** A node with several parents is saved once and then as `<Use symbol = Name>`. Reading makes those wires again. */
import { DEFINITION, type GraphNode, type NodeId, nameKey, nodesByName, USE } from '../graph/piece.ts';

/** The nodes that lie on no cycle and lead to none, found by taking away leaves until none is left. */
function cycleFree(nodes: Record<NodeId, GraphNode>, targets: ReadonlyMap<NodeId, NodeId>): Set<NodeId> {
  const waiting = new Map<NodeId, number>();
  const users = new Map<NodeId, NodeId[]>(Object.keys(nodes).map((id) => [id, []]));
  const free = new Set<NodeId>();
  for (const { id, children } of Object.values(nodes)) {
    const target = targets.get(id);
    const inputs = target === undefined ? children : [...children, target];
    waiting.set(id, inputs.length);
    for (const input of inputs) users.get(input)?.push(id);
    if (inputs.length === 0) free.add(id);
  }
  for (const id of free) {
    for (const user of users.get(id) ?? []) {
      const left = (waiting.get(user) ?? 0) - 1;
      waiting.set(user, left);
      if (left === 0) free.add(user);
    }
  }
  return free;
}

/** A Use stays a node if it has anything of its own, plays a Definition, or is at fault, so that the fault has a place. */
export function wireUses(nodes: Record<NodeId, GraphNode>, short: ReadonlySet<NodeId>): void {
  const uses = Object.values(nodes).filter((node) => node.type === USE);
  if (uses.length === 0) return;
  const named = nodesByName({ root: '', nodes, instruments: [] });
  const targets = new Map<NodeId, NodeId>();
  for (const use of uses) {
    const found = named.get(nameKey(use.properties.symbol ?? ''));
    if (found?.length === 1) targets.set(use.id, found[0].id);
  }
  if ([...targets.values()].every((target) => nodes[target].type === DEFINITION)) return;
  const free = cycleFree(nodes, targets);
  const written = new Map<NodeId, NodeId>();
  for (const parent of Object.values(nodes)) for (const child of parent.children) written.set(child, parent.id);

  const wires = new Map<NodeId, NodeId>();
  for (const { id, name, position, comments, properties } of uses) {
    const target = targets.get(id);
    const isBare = short.has(id) && !name && !position && !comments && Object.keys(properties).length === 1;
    if (isBare && target && free.has(id) && written.has(id) && written.has(target) && nodes[target].type !== DEFINITION)
      wires.set(id, target);
  }
  for (const parent of new Set([...wires.keys()].map((id) => written.get(id) as NodeId))) {
    nodes[parent] = { ...nodes[parent], children: nodes[parent].children.map((child) => wires.get(child) ?? child) };
  }
  for (const [use, target] of wires) {
    delete nodes[use];
    nodes[target] = { ...nodes[target], home: written.get(target) };
  }
}
