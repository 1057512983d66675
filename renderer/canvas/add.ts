/** Adding one node, and wiring it as the gesture that asked for it suggests. */
import type { Declaration } from '../../core/graph/declarations.ts';
import { addNodes, newNode, uniqueName } from '../../core/graph/edit.ts';
import { DEFINITION, type NodeId, type Piece, type Position, parentsByNode } from '../../core/graph/piece.ts';
import { CARD, clearOf, GAP, sizeOf } from '../../core/restructure/boxes.ts';
import { makeRoom } from '../../core/restructure/layout.ts';
import { type Declarations, takesInputs } from '../../core/restructure/reach.ts';
import { childAt, type Input, insertOnWire, wire } from '../../core/restructure/wires.ts';
import { currentPiece, select, usePiece } from '../state/piece.ts';
import { currentDeclarations, restructurePlaced } from './placed.ts';
import { cardAt, cardFor, currentScene } from './scene.ts';
import { useCanvas } from './state.ts';
import { keepInSight, middleOfView, toCanvas } from './view.ts';
import { wireThrough } from './wire-shape.ts';

export interface Addition {
  /** Its top left corner on the canvas. By default it finds a free place beside what it is wired to. */
  at?: Position;
  /** The node that feeds it. */
  from?: NodeId;
  /** The node that it feeds; by default as the last input. */
  into?: { parent: NodeId; index?: number };
  /** The wire that it is inserted on. */
  on?: Input;
}

/** The corner of a card whose middle is at this point. */
export const cornerAround = ({ x, y }: Position): Position => ({ x: x - CARD.width / 2, y: y - CARD.height / 2 });

function positionFor({ at, from, into, on }: Addition, height: number): Position {
  if (at) return at;
  const scene = currentScene();
  const child = on ? childAt(scene.piece, on) : from;
  const [source, target] = [child && cardFor(scene, child), into && cardFor(scene, into.parent)];
  const beside = source
    ? { x: source.x + source.width + GAP.x, y: source.y }
    : target
      ? { x: target.x - CARD.width - GAP.x, y: target.y }
      : cornerAround(toCanvas(middleOfView()));
  // On a wire, the parent is not in the way: `makeRoom` moves the node clear of it.
  const others = [...scene.cards.values()].filter(({ id }) => id !== on?.parent);
  return clearOf({ ...beside, width: CARD.width, height }, others);
}

export function insertWithRoom(piece: Piece, on: Input, id: NodeId, declarations: Declarations): Piece {
  return makeRoom(insertOnWire(piece, on, id, declarations), id, on.parent, declarations);
}

export function addNode(declaration: Declaration, addition: Addition, properties?: Record<string, string>): void {
  const blank = newNode(declaration);
  const { x, y } = positionFor(addition, sizeOf(blank, currentDeclarations()).height);
  const node = {
    ...blank,
    name: declaration.type === DEFINITION ? uniqueName(currentPiece(), 'Theme') : blank.name,
    properties: { ...blank.properties, ...properties },
    position: { x: Math.round(x), y: Math.round(y) },
  };
  const { from, into, on } = addition;
  const added = restructurePlaced(`Add ${declaration.type}`, (before, declarations) => {
    let piece = addNodes(before, [node]);
    if (on) piece = insertWithRoom(piece, on, node.id, declarations);
    if (from) piece = wire(piece, node.id, from, declarations);
    return into ? wire(piece, into.parent, node.id, declarations, into.index) : piece;
  });
  if (!added) return;
  if (!addition.at) keepInSight();
  select([node.id]);
  if (declaration.remark) useCanvas.setState({ typing: { id: node.id, view: 'canvas' } });
}

const standsAlone = ({ remark, type }: Declaration) => Boolean(remark) || type === DEFINITION;

/** What dropping a new node at this point of the canvas does: it feeds the node there, or goes on the wire there. */
export function additionAt(declaration: Declaration, point: Position): Addition {
  const at = cornerAround(point);
  if (standsAlone(declaration)) return { at };
  const scene = currentScene();
  const declarations = currentDeclarations();
  const under = cardAt(scene, point);
  if (under && !under.remark) {
    const feeds = takesInputs(scene.piece.nodes[under.id], declarations);
    return feeds ? { into: { parent: under.id } } : additionAfter(declaration, under.id);
  }
  const core = { x: point.x - 30, y: point.y - 24, width: 60, height: 48 };
  return { at, on: takesInputs(declaration, declarations) ? wireThrough(scene, core) : undefined };
}

/** A source joins the node, or plays beside it if that takes no inputs. Any other node goes on its way to the root. */
function additionAfter(declaration: Declaration, id: NodeId): Addition {
  const piece = currentPiece();
  const declarations = currentDeclarations();
  const parent = parentsByNode(piece).get(id)?.[0];
  const on = parent ? { parent, index: piece.nodes[parent].children.indexOf(id) } : undefined;
  if (id === piece.root || declarations.get(piece.nodes[id].type)?.remark) return { into: { parent: piece.root } };
  if (takesInputs(declaration, declarations) && piece.nodes[id].type !== DEFINITION) return on ? { on } : { from: id };
  if (takesInputs(piece.nodes[id], declarations)) return { into: { parent: id } };
  return { into: on ? { ...on, index: on.index + 1 } : { parent: piece.root } };
}

/** With nothing selected, a node that changes notes is meant for the piece's music, if that comes in on one wire. */
function onlyWire({ category }: Declaration): Input | undefined {
  const { piece, selection } = usePiece.getState();
  if (selection.some((id) => id !== piece.root) || ['Generate', 'Live'].includes(category)) return undefined;
  const wires = currentScene().wires.filter(({ parent, silent }) => parent === piece.root && !silent);
  return wires.length === 1 ? { parent: piece.root, index: wires[0].index } : undefined;
}

export function addBySelection(declaration: Declaration): void {
  const { selection, piece } = usePiece.getState();
  const on = takesInputs(declaration, currentDeclarations())
    ? (useCanvas.getState().wire ?? onlyWire(declaration))
    : undefined;
  const addition = on ? { on } : additionAfter(declaration, selection.at(-1) ?? piece.root);
  addNode(declaration, standsAlone(declaration) ? {} : addition);
}
