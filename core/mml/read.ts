/** From MML text to a piece. Values stay text; declarations only settle the letter case of names. */
import type { Declared } from '../api/node.ts';
import { plainNumber } from '../expression/expression.ts';
import { cellsOf } from '../graph/cells.ts';
import { PIECE_PROPERTIES, SHARED_PROPERTIES } from '../graph/declarations.ts';
import {
  type Element,
  FORMAT_VERSION,
  type GraphNode,
  type NodeId,
  PIECE,
  type Piece,
  type Position,
} from '../graph/piece.ts';
import { InputError, type Problem } from '../graph/problem.ts';
import { seedTwins } from '../graph/seeds.ts';
import { INSTRUMENT_PROPERTIES } from '../graph/settings.ts';
import type { Lines } from './lines.ts';
import { type ParsedElement, parseMml } from './parse.ts';
import { wireUses } from './wires.ts';

export type { Lines };

export interface Read {
  piece: Piece;
  lines: Map<NodeId, Lines>;
  warnings: Problem[];
}

/** An element while it is being read. */
type Draft<T> = { -readonly [Key in keyof T]: T[Key] } & { properties: Record<string, string> };

type Spellings = ReadonlyMap<string, string>;

const spellings = (names: Iterable<string>): Spellings => new Map([...names].map((name) => [name.toLowerCase(), name]));
const SHARED_NAMES = ['name', 'position', ...Object.keys(SHARED_PROPERTIES)];
const is = (element: ParsedElement, tag: string): boolean => element.tag.toLowerCase() === tag.toLowerCase();

function positionOf(text: string | undefined): Position | undefined {
  if (text === undefined) return undefined;
  const [x, y, ...more] = cellsOf(text.replace(/[[\]]/g, '')).map((cell) => plainNumber(cell.replace(',', '.')) ?? NaN);
  return Number.isFinite(x + y) && more.length === 0 ? { x, y } : undefined;
}

class Reader {
  readonly nodes: Record<NodeId, GraphNode> = {};
  readonly lines = new Map<NodeId, Lines>();
  readonly instruments: Element[] = [];
  readonly shortUses = new Set<NodeId>();
  private readonly types: Spellings;
  private readonly names = new Map<string, Spellings>();

  constructor(private readonly declarations: ReadonlyMap<string, Declared>) {
    this.types = spellings([...declarations.keys(), PIECE]);
  }

  private namesOf(type: string): Spellings {
    const own = type === PIECE ? { ...PIECE_PROPERTIES, format: 0 } : this.declarations.get(type)?.properties;
    const names = this.names.get(type) ?? spellings([...SHARED_NAMES, ...Object.keys(own ?? {})]);
    this.names.set(type, names);
    return names;
  }

  private element(parsed: ParsedElement, names: Spellings): { element: Draft<Element>; lines: Lines } {
    const element: Draft<Element> = { properties: {}, rows: parsed.rows };
    const lines: Lines = { start: parsed.line, properties: new Map(), rows: parsed.rowLines };
    if (parsed.comments) element.comments = parsed.comments;
    for (const { name: written, text, line, block, comments } of parsed.properties) {
      const name = names.get(written.toLowerCase()) ?? written;
      const earlier = lines.properties.get(name);
      if (name === '__proto__') throw new InputError('no property can be called __proto__. Rename it.', { line });
      if (earlier && element.properties[name] !== text) {
        throw new InputError(`${name} is set twice in <${parsed.tag}>, here and on line ${earlier.line}. Keep one.`, {
          line,
        });
      }
      element.properties[name] = text;
      lines.properties.set(name, { line, block });
      if (comments) element.comments = { ...element.comments, [`property:${name}`]: comments };
    }
    return { element, lines };
  }

  node(parsed: ParsedElement, isRoot = false): NodeId {
    const type = this.declarations.has(parsed.tag)
      ? parsed.tag
      : (this.types.get(parsed.tag.toLowerCase()) ?? parsed.tag);
    if (type === PIECE && !isRoot)
      throw new InputError('<Piece> must be the one outermost tag. Use <Group> here.', { line: parsed.line });
    const { element, lines } = this.element(parsed, this.namesOf(type));
    const { properties, rows, comments } = element;
    const id = `n${this.lines.size}`;
    const children: NodeId[] = [];
    const node: Draft<GraphNode> = { id, type, properties, rows, children };
    const position = positionOf(properties.position);
    if (comments) node.comments = comments;
    if (properties.name) node.name = properties.name;
    if ('name' in properties) delete properties.name;
    if (position) {
      node.position = position;
      delete properties.position;
    }
    if (isRoot) {
      checkFormat(properties.format, lines);
      delete properties.format;
    }
    this.lines.set(id, lines);
    this.nodes[id] = node;
    if (parsed.short) this.shortUses.add(id);
    for (const child of parsed.children) {
      if (isRoot && is(child, 'Instrument')) this.addInstrument(child);
      else if (isRoot && is(child, 'Unwired')) this.addUnwired(child, id);
      else children.push(this.node(child));
    }
    return id;
  }

  private addInstrument(parsed: ParsedElement): void {
    const [stray] = parsed.children;
    if (stray)
      throw new InputError(`<${stray.tag}> cannot stand inside <Instrument>. Move it out.`, { line: stray.line });
    this.instruments.push(this.element(parsed, spellings(Object.keys(INSTRUMENT_PROPERTIES))).element);
  }

  private addUnwired(parsed: ParsedElement, root: NodeId): void {
    const line = parsed.properties[0]?.line ?? parsed.rowLines[0];
    if (line) throw new InputError('<Unwired> holds only nodes. Move this line into one of them.', { line });
    for (const child of parsed.children) this.node(child);
    const remarks = Object.values(parsed.comments ?? {}).flat();
    if (remarks.length > 0) this.addComments(root, 'end', remarks);
  }

  addComments(id: NodeId, anchor: string, remarks: readonly string[]): void {
    const node = this.nodes[id];
    this.nodes[id] = {
      ...node,
      comments: { ...node.comments, [anchor]: [...remarks, ...(node.comments?.[anchor] ?? [])] },
    };
  }
}

function checkFormat(text: string | undefined, lines: Lines): void {
  const version = plainNumber(text?.replace(',', '.') ?? '1');
  const line = lines.properties.get('format')?.line;
  if (version === undefined || version < 1)
    throw new InputError(`format must be a version number, such as ${FORMAT_VERSION}.`, { line });
  if (version > FORMAT_VERSION) {
    throw new InputError(
      `this piece has format ${version}, and this Tacet reads up to ${FORMAT_VERSION}. Open it with a newer Tacet.`,
      { line },
    );
  }
}

export function readMml(text: string, declarations: ReadonlyMap<string, Declared>): Read {
  const { top, warnings } = parseMml(text);
  if (top.children.length === 0)
    throw new InputError('there is no node here. MML starts with a tag such as <Piece> or <Group>.', { line: 1 });
  const reader = new Reader(declarations);
  const isWhole = top.children.length === 1 && is(top.children[0], PIECE);
  const root = reader.node(isWhole ? top.children[0] : { ...top, tag: PIECE, line: top.children[0].line }, true);
  if (isWhole && top.comments) reader.addComments(root, 'after', top.comments.after);
  wireUses(reader.nodes, reader.shortUses);
  seedTwins(reader.nodes, declarations);
  return { piece: { root, nodes: reader.nodes, instruments: reader.instruments }, lines: reader.lines, warnings };
}
