/** Puts written-out notes in the place of a node. */
import type { Score } from '../../core/api/score.ts';
import { numberText, scoreRows } from '../../core/graph/cells.ts';
import { type Declaration, rowsPropertyOf } from '../../core/graph/declarations.ts';
import { addNodes, freshId, uniqueName } from '../../core/graph/edit.ts';
import { DEFINITION, type GraphNode, type NodeId, type Piece, type Position } from '../../core/graph/piece.ts';

/** Canvas units that keep two nodes clear of each other. */
const CLEARANCE = { x: 220, y: 150 };

/** The type that holds any number of notes as bare rows. One that can also state its length is preferred. */
export function holderOfNotes(declarations: Iterable<Declaration>): Declaration | undefined {
  const holders = [...declarations].filter((declaration) => {
    const { kind, properties, random } = declaration;
    const spec = properties[rowsPropertyOf(declaration) ?? ''];
    return kind === 'source' && !random && spec?.type === 'notes' && spec.max === undefined;
  });
  const size = ({ properties }: Declaration): number => Object.keys(properties).length;
  return holders.sort(
    (a, b) => Number('length' in b.properties) - Number('length' in a.properties) || size(a) - size(b),
  )[0];
}

function freeBelow(piece: Piece, start: Position | undefined): Position | undefined {
  if (!start) return undefined;
  const column = Object.values(piece.nodes).flatMap(({ position }) =>
    position && Math.abs(position.x - start.x) < CLEARANCE.x ? [position.y] : [],
  );
  let y = start.y;
  for (const taken of column.sort((a, b) => a - b)) if (Math.abs(taken - y) < CLEARANCE.y) y = taken + CLEARANCE.y;
  return { x: start.x, y };
}

/**
 * The notes take the node's name, place and wires, and what made them stays on the canvas, unwired. The root and a
 * Definition stay what they are, and get the notes as their one child.
 */
export function frozen(
  piece: Piece,
  id: NodeId,
  holder: Declaration,
  { score, length }: { score: Score; length: number },
): { piece: Piece; notes: NodeId } {
  const node = piece.nodes[id];
  const properties: Record<string, string> =
    Math.abs(length - score.end()) > 1e-9 ? { length: numberText(length) } : {};
  const notes = { type: holder.type, properties, rows: scoreRows(score), children: [] };
  if (id === piece.root || node.type === DEFINITION) {
    const position = freeBelow(piece, piece.nodes[node.children[0] ?? id].position);
    const child: GraphNode = { ...notes, id: freshId(), position };
    const definitions = node.children.filter((other) => piece.nodes[other].type === DEFINITION);
    return { piece: addNodes(piece, [{ ...node, children: [...definitions, child.id] }, child]), notes: child.id };
  }
  const { name, position, home } = node;
  const { solo, ...kept } = node.properties;
  if (solo) properties.solo = solo;
  const original: GraphNode = {
    ...node,
    id: freshId(),
    name: name && uniqueName(piece, `${name} unfrozen`),
    position: freeBelow(piece, position),
    properties: kept,
    home: undefined,
  };
  return { piece: addNodes(piece, [{ ...notes, id, name, position, home }, original]), notes: id };
}
