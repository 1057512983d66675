/** From a piece to MML text. Each value has a line of its own, so that a change of one changes one line. */
import { freeName } from '../graph/edit.ts';
import {
  type Element,
  FORMAT_VERSION,
  type GraphNode,
  type NodeId,
  nameKey,
  nodesByName,
  type Piece,
  parentsByNode,
  USE,
} from '../graph/piece.ts';
import { propertyLines, symbolText } from './text.ts';

/** The paper's dialect writes this type's one row inside its tag. */
const NOTE = 'Note';
/** Deeper levels are not indented further, so that a file's size stays in proportion to its nodes. */
const DEEPEST_INDENT = 40;

class Writer {
  readonly lines: string[] = [];
  private readonly parents: Map<NodeId, NodeId[]>;
  /** For shared nodes that have no name of their own to be used by. */
  private readonly names = new Map<NodeId, string>();
  private readonly written = new Set<NodeId>();

  constructor(private readonly piece: Piece) {
    this.parents = parentsByNode(piece);
    const named = nodesByName(piece);
    const counts = new Map<string, number>();
    for (const [id, parents] of this.parents) {
      const node = piece.nodes[id];
      const key = nameKey(node.name ?? '');
      if (parents.length < 2 || (key && named.get(key)?.length === 1)) continue;
      const base = key || node.type;
      const count = (counts.get(base) ?? 0) + 1;
      counts.set(base, count);
      const name = freeName(count === 1 ? base : `${base} ${count}`, named);
      named.set(nameKey(name), [node]);
      this.names.set(id, name);
    }
  }

  private put(depth: number, lines: readonly string[]): void {
    const indent = '  '.repeat(Math.min(depth, DEEPEST_INDENT));
    for (const line of lines) this.lines.push(line === '' ? '' : indent + line);
  }

  private comments(depth: number, remarks: readonly string[] | undefined): void {
    for (const remark of remarks ?? []) {
      const lines = remark.split('\n');
      this.put(
        depth,
        lines.length === 1 ? [`<!-- ${remark} -->`] : ['<!--', ...lines.map((line) => line && `  ${line}`), '-->'],
      );
    }
  }

  /** Writes an element. Comments whose line is gone are kept at its end. */
  private element(
    tag: string,
    { rows, comments = {} }: Element,
    properties: [string, string][],
    depth: number,
    inside?: () => void,
  ): void {
    const left = new Map(Object.entries(comments));
    const remark = (anchor: string, at: number): void => {
      this.comments(at, left.get(anchor));
      left.delete(anchor);
    };
    remark('start', depth);
    this.put(depth, [`<${tag}>`]);
    for (const [name, text] of properties) {
      remark(`property:${name}`, depth + 1);
      this.put(depth + 1, propertyLines(name, text));
    }
    rows.forEach((row, index) => {
      if (left.size > 0) remark(`row:${index}`, depth + 1);
      this.put(depth + 1, [`[${row}]`]);
    });
    inside?.();
    for (const anchor of [...left.keys()]) if (anchor !== 'after') remark(anchor, depth + 1);
    this.put(depth, [`</${tag}>`]);
    remark('after', depth);
  }

  private propertiesOf(node: GraphNode): [string, string][] {
    const name = this.names.get(node.id) ?? node.name;
    const own = Object.entries(node.properties).filter(([key]) => key !== 'position' || !node.position);
    if (name) own.unshift(['name', name]);
    if (node.position) own.push(['position', `[${Math.round(node.position.x)} ${Math.round(node.position.y)}]`]);
    return own;
  }

  private children(parent: GraphNode, depth: number): void {
    for (const id of parent.children) {
      const child = this.piece.nodes[id];
      const isAway = child.home !== undefined && child.home !== parent.id && this.parents.get(id)?.includes(child.home);
      if (this.written.has(id) || isAway)
        this.put(depth, [`<${USE} symbol = ${symbolText(this.names.get(id) ?? child.name ?? '')}>`]);
      else this.node(child, depth);
    }
  }

  private node(node: GraphNode, depth: number): void {
    this.written.add(node.id);
    const properties = this.propertiesOf(node);
    const isPlain =
      node.children.length === 0 && Object.keys(node.comments ?? {}).every((anchor) => anchor === 'start');
    const isUse = node.type === USE && node.rows.length === 0 && properties.length === 1 && node.properties.symbol;
    const isNote = node.type === NOTE && node.rows.length === 1 && properties.length === 0;
    if (isPlain && (isUse || isNote)) {
      this.comments(depth, node.comments?.start);
      this.put(depth, [
        isUse ? `<${USE} symbol = ${symbolText(node.properties.symbol)}>` : `<${NOTE} [${node.rows[0]}]>`,
      ]);
    } else this.element(node.type, node, properties, depth, () => this.children(node, depth + 1));
  }

  run(): void {
    const { root, nodes, instruments } = this.piece;
    const piece = nodes[root];
    this.element(piece.type, piece, [['format', String(FORMAT_VERSION)], ...this.propertiesOf(piece)], 0, () => {
      for (const instrument of instruments)
        this.element('Instrument', instrument, Object.entries(instrument.properties), 1);
      this.children(piece, 1);
      const unwired = Object.values(nodes).filter(({ id }) => id !== root && !this.parents.has(id));
      if (unwired.length === 0) return;
      this.put(1, ['<Unwired>']);
      for (const node of unwired) this.node(node, 2);
      this.put(1, ['</Unwired>']);
    });
  }
}

export function writeMml(piece: Piece): string {
  const writer = new Writer(piece);
  writer.run();
  return `${writer.lines.join('\n')}\n`;
}
