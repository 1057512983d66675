/**
 * A piece as the editor holds it: plain data, never changed in place. Every value is text as it was typed, so that
 * expressions, unknown properties and unknown nodes are saved as they came.
 */

/** Identifies a node while a piece is open. It is not saved. */
export type NodeId = string;

export interface Position {
  readonly x: number;
  readonly y: number;
}

/** What MML can say inside any pair of tags. */
export interface Element {
  readonly properties: Readonly<Record<string, string>>;
  /** Bare vectors, without their brackets. */
  readonly rows: readonly string[];
  /** Comments, by what they stand before: `start` or `end` tag, `property:NAME`, `row:INDEX`; `after` ends the file. */
  readonly comments?: Readonly<Record<string, readonly string[]>>;
}

export interface GraphNode extends Element {
  readonly id: NodeId;
  readonly type: string;
  readonly name?: string;
  readonly position?: Position;
  /** In order. A node may be the child of several parents, or of one parent twice. */
  readonly children: readonly NodeId[];
  /** For a node with several parents, the one inside which it is written out. By default, the first. */
  readonly home?: NodeId;
}

export interface Piece {
  /** A node of type `Piece`. It plays its children together, and its properties are the title, seed and so on. */
  readonly root: NodeId;
  /** Nodes that the root does not reach are not yet wired in, and are silent. */
  readonly nodes: Readonly<Record<NodeId, GraphNode>>;
  readonly instruments: readonly Element[];
}

/** The types that make up the graph's own structure. No other type is known by name outside its folder. */
export const PIECE = 'Piece';
export const GROUP = 'Group';
export const DEFINITION = 'Definition';
export const USE = 'Use';

export const FORMAT_VERSION = 1;

export function emptyPiece(): Piece {
  return {
    root: 'n0',
    nodes: { n0: { id: 'n0', type: PIECE, properties: {}, rows: [], children: [] } },
    instruments: [],
  };
}

/** Names are the same if they differ only in how accents are composed or in the kind of spaces. */
export const nameKey = (name: string): string =>
  /^[!-~]+( [!-~]+)*$/.test(name) ? name : name.normalize('NFC').replace(/\s+/g, ' ').trim();

/** The nodes that bear each name, by `nameKey`. */
export function nodesByName(piece: Piece): Map<string, GraphNode[]> {
  const named = new Map<string, GraphNode[]>();
  for (const node of Object.values(piece.nodes)) {
    if (!node.name) continue;
    const key = nameKey(node.name);
    const others = named.get(key);
    if (others) others.push(node);
    else named.set(key, [node]);
  }
  return named;
}

/** The parents of each node that has any, once for each wire. */
export function parentsByNode(piece: Piece): Map<NodeId, NodeId[]> {
  const parents = new Map<NodeId, NodeId[]>();
  for (const node of Object.values(piece.nodes)) {
    for (const child of node.children) {
      const others = parents.get(child);
      if (others) others.push(node.id);
      else parents.set(child, [node.id]);
    }
  }
  return parents;
}

/** How a message names a node: `Transform "Answer"`, or `Transform` if it has no name. */
export const nodeLabel = (node: GraphNode): string =>
  node.name ? `${node.type} ${JSON.stringify(node.name)}` : node.type;
