/** Keeping the files that a piece names within its reach when it moves to another folder. */
import type { Declared } from '../../core/api/node.ts';
import type { GraphNode, NodeId } from '../../core/graph/piece.ts';
import type { History } from '../state/history.ts';

type Declarations = ReadonlyMap<string, Pick<Declared, 'properties'>>;

const fileProperties = (node: GraphNode, declarations: Declarations): [string, string][] =>
  Object.entries(node.properties).filter(
    ([name, text]) => text && declarations.get(node.type)?.properties[name]?.type === 'file',
  );

/** Every file name in the piece and in its undo steps. */
export function referencesIn({ piece, past, future }: History, declarations: Declarations): string[] {
  const groups = [piece.nodes, ...[...past, ...future].map(({ change }) => change.nodes)];
  const nodes = groups.flatMap((group) => Object.values(group)).filter((node) => node !== null);
  return [...new Set(nodes.flatMap((node) => fileProperties(node, declarations).map(([, text]) => text)))];
}

/** The same history with its file names replaced, in the undo steps too: moving a piece is not an edit to undo. */
export function withReferences(
  history: History,
  declarations: Declarations,
  moved: ReadonlyMap<string, string>,
): History {
  const inNode = (node: GraphNode): GraphNode => {
    const changed = fileProperties(node, declarations)
      .filter(([, text]) => (moved.get(text) ?? text) !== text)
      .map(([name, text]) => [name, moved.get(text)]);
    return changed.length === 0
      ? node
      : { ...node, properties: { ...node.properties, ...Object.fromEntries(changed) } };
  };
  const inNodes = <Node extends GraphNode | null>(nodes: Readonly<Record<NodeId, Node>>) =>
    Object.fromEntries(Object.entries(nodes).map(([id, node]) => [id, (node && inNode(node)) as Node]));
  const inSteps = (steps: History['past']) =>
    steps.map((step) => ({ ...step, change: { ...step.change, nodes: inNodes(step.change.nodes) } }));
  const { piece, revision, past, future } = history;
  return { piece: { ...piece, nodes: inNodes(piece.nodes) }, revision, past: inSteps(past), future: inSteps(future) };
}
