/** What the canvas shows of a piece, as plain geometry. */
import { DEFINITION, type NodeId, type Piece, type Position } from '../../core/graph/piece.ts';
import { type Box, CARD, contains, listsInputs, sizeOf } from '../../core/restructure/boxes.ts';
import { type Declarations, hiddenByFolds, isOn, needed, takesInputs } from '../../core/restructure/reach.ts';
import type { Input } from '../../core/restructure/wires.ts';
import { usePiece } from '../state/piece.ts';
import { useRendered } from '../state/rendered.ts';
import { currentDeclarations, placedPiece } from './placed.ts';
import type { Drag } from './state.ts';

export interface Card extends Box {
  id: NodeId;
  category: string;
  remark: boolean;
  output: boolean;
  input: boolean;
  /** How many inputs it lists, the free one included; 0 if they share a socket. */
  rows: number;
  /** The root leads to it, by wires or by name. */
  wired: boolean;
  /** How many nodes are folded away in it. */
  holds: number;
}

export interface Wire extends Input {
  child: NodeId;
  /** It shows its place among the inputs, since its parent has no row for it. */
  numbered: boolean;
  silent: boolean;
}

export interface Scene {
  piece: Piece;
  cards: ReadonlyMap<NodeId, Card>;
  wires: readonly Wire[];
  /** Each node that is folded away, with the node that stands for it. */
  hidden: ReadonlyMap<NodeId, NodeId>;
}

export const sameFields = <T extends object>(a: T, b: T): boolean =>
  (Object.keys(a) as (keyof T)[]).every((key) => a[key] === b[key]);

/** Cards that did not change are the very objects of `earlier`. */
export function sceneOf(piece: Piece, declarations: Declarations, earlier?: Scene): Scene {
  const hidden = hiddenByFolds(piece);
  const wired = needed(piece, [piece.root], declarations);
  const holds = new Map<NodeId, number>();
  for (const owner of hidden.values()) holds.set(owner, (holds.get(owner) ?? 0) + 1);
  const cards = new Map<NodeId, Card>();
  const wires: Wire[] = [];
  for (const node of Object.values(piece.nodes)) {
    const { id, children } = node;
    if (hidden.has(id)) continue;
    const declaration = declarations.get(node.type);
    const remark = Boolean(declaration?.remark);
    const card: Card = {
      ...{ id, remark, ...(node.position ?? { x: 0, y: 0 }), ...sizeOf(node, declarations) },
      category: declaration?.category ?? '',
      output: id !== piece.root && !remark,
      input: takesInputs(node, declarations) || (children.length > 0 && !remark),
      rows: listsInputs(node, declarations) ? children.length + 1 : 0,
      wired: wired.has(id),
      holds: holds.get(id) ?? 0,
    };
    const before = earlier?.cards.get(id);
    cards.set(id, before && sameFields(before, card) ? before : card);
    children.forEach((child, index) => {
      const source = piece.nodes[child];
      if (remark || hidden.has(child) || declarations.get(source.type)?.remark) return;
      const silent = !card.wired || source.type === DEFINITION || isOn(source, 'mute');
      wires.push({ parent: id, index, child, silent, numbered: Boolean(declaration?.ordered) && !card.rows });
    });
  }
  return { piece, cards, wires, hidden };
}

let last: { declarations: Declarations; scene: Scene } | undefined;

export function currentScene(): Scene {
  const [piece, declarations] = [placedPiece(), currentDeclarations()];
  if (last?.scene.piece !== piece || last.declarations !== declarations)
    last = { declarations, scene: sceneOf(piece, declarations, last?.scene) };
  return last.scene;
}

export function useScene(): Scene {
  usePiece((state) => state.piece);
  useRendered((state) => state.declarations);
  return currentScene();
}

/** The card of a node, or of the folded node that holds it. */
export const cardFor = (scene: Scene, id: NodeId): Card | undefined => scene.cards.get(scene.hidden.get(id) ?? id);

export const dragged = (card: Card, drag: Drag | undefined): Card =>
  drag?.ids.has(card.id) ? { ...card, x: card.x + drag.by.x, y: card.y + drag.by.y } : card;

export const cardAt = (scene: Scene, point: Position): Card | undefined =>
  [...scene.cards.values()].findLast((card) => contains(card, point));

/** How far below the top of a card a socket lies. */
export const socketOffset = (row?: number): number =>
  row === undefined ? CARD.height / 2 : CARD.height + (row + 0.5) * CARD.row - 3;
