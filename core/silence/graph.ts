/** Builds a piece of ordinary nodes from the tags of a file of Silence's. */
import type { Declared } from '../api/node.ts';
import { rowsPropertyOf } from '../graph/declarations.ts';
import { type GraphNode, type NodeId, PIECE, type Piece } from '../graph/piece.ts';
import type { Problem } from '../graph/problem.ts';
import type { Lines } from '../mml/lines.ts';
import { type Contents, contentsOf, type Dialect, noteRow, storedRows, tidy, USE_STORED } from './contents.ts';
import { COMMENT, isNamed, type Tag, tagsWithin, textWithin } from './tag.ts';

const ROOT_TAGS = ['MMLManager', 'MusicModelManager'];

/** Silence ran every processor after the Transforms above it. These are the ones that Tacet does not, unless told. */
const MADE_ABSOLUTE = ['Contour'];

const isTrue = (text: string | undefined): boolean => text?.toLowerCase() === 'true';

const isPlainNote = (tag: Tag): boolean => isNamed(tag, 'Note') && tag.tags.every((inner) => isNamed(inner, 'v'));

type Parts = Partial<Pick<Contents, 'name' | 'properties' | 'lines' | 'rows' | 'comments'>>;

export class GraphBuilder {
  readonly lines = new Map<NodeId, Lines>();
  readonly warnings: Problem[] = [];
  private readonly nodes: Record<NodeId, GraphNode> = {};
  private readonly dialect: Dialect;
  private count = 0;
  private seeds = 0;

  constructor(dialect: Dialect) {
    this.dialect = dialect;
  }

  /** `top` is a whole file's root, or the nodes that were exported from one. */
  pieceOf(top: readonly Tag[], csound: Readonly<Record<string, string>>): Piece {
    const whole: Tag = { name: PIECE, text: '', line: top[0]?.line ?? 1, tags: [] };
    const inside = top
      .flatMap((tag) => (isNamed(tag, ...ROOT_TAGS) ? tag.tags : [tag]))
      .flatMap((tag) => (isNamed(tag, 'Children') ? tag.tags : [tag]))
      .filter((tag) => !isNamed(tag, 'CsoundSynthesizer', 'name'));
    const store = inside.find((tag) => isNamed(tag, 'ScoreManager'));
    const comments = inside.filter((tag) => tag.name === COMMENT).map((tag) => tag.text);
    const rest = inside.filter((tag) => tag !== store && tag.name !== COMMENT);
    const isSetting = (tag: Tag): boolean =>
      tag.assigned || (/^[a-z]/.test(tag.name) && tag.tags.length === 0 && !this.dialect.declarationOf(tag.name));

    const properties: Record<string, string> = {};
    for (const { name, text } of rest.filter(isSetting)) properties[name.replace(/\W/g, '_')] = text;
    if (store && isTrue(textWithin(store, 'useEqualTemperament')))
      properties.tonesPerOctave = tidy(textWithin(store, 'tonesPerOctave') ?? '12');
    for (const [name, code] of Object.entries(csound)) if (code) properties[name] = code;

    const graph = this.childrenOf(
      rest.filter((tag) => !isSetting(tag)),
      undefined,
    );
    const rescale = this.autoRescaleOf(store);
    const children = rescale ? [this.rescaled(rescale, graph, undefined)] : graph;
    return { root: this.add(PIECE, whole, { properties, comments }, children), nodes: this.nodes, instruments: [] };
  }

  private add(type: string, tag: Tag, parts: Parts, children: readonly NodeId[] = []): NodeId {
    const { name, properties = {}, lines = new Map(), rows = [], comments = [] } = parts;
    const id = `n${this.count++}`;
    this.nodes[id] = {
      ...{ id, type, properties, rows, children },
      ...(name && { name }),
      ...(comments.length > 0 && { comments: { start: comments } }),
    };
    this.lines.set(id, { start: tag.line, properties: lines, rows: [] });
    return id;
  }

  /** Silence had a node for each note. A run of them is easier to read, and to edit, as one Notes node. */
  private childrenOf(tags: readonly Tag[], parent: Declared | undefined): NodeId[] {
    const children: NodeId[] = [];
    for (let first = 0; first < tags.length; ) {
      let next = first;
      while (!parent?.ordered && next < tags.length && isPlainNote(tags[next])) next++;
      if (next - first < 2) children.push(this.nodeOf(tags[first++]));
      else {
        const rows = tags.slice(first, next).map(noteRow);
        children.push(this.add('Notes', tags[first], { rows }));
        first = next;
      }
    }
    return children;
  }

  private nodeOf(tag: Tag): NodeId {
    const declaration = this.dialect.declarationOf(tag.name);
    const type = declaration?.type ?? tag.name.replace(/\W/g, '_');
    const contents = contentsOf(tag, declaration, this.dialect);
    const { properties, store } = contents;
    const rowsProperty = declaration && rowsPropertyOf(declaration);
    const holdsNotes = rowsProperty !== undefined && declaration?.properties[rowsProperty].type === 'notes';

    // A fixed seed, so that the draws do not depend on the stored notes or on anything else that the node holds.
    if (declaration?.random) properties.seed ??= String(++this.seeds);
    if (MADE_ABSOLUTE.includes(type)) properties.absolute ??= 'true';

    let stored = store ? storedRows(store) : [];
    if (holdsNotes && type !== 'Note') {
      const notes = contents.children.filter((child) => isNamed(child, 'Note')).map(noteRow);
      contents.children = contents.children.filter((child) => !isNamed(child, 'Note'));
      contents.rows = [...contents.rows, ...notes, ...stored];
      stored = [];
    }
    const wanted = isTrue(properties[USE_STORED]) || isTrue(properties.useExistingAnalysis);
    if (declaration && !(isTrue(properties[USE_STORED]) && USE_STORED in declaration.properties))
      delete properties[USE_STORED];

    // What stands outermost bears the name, so that a Use plays what sounded here in Silence.
    const understood = declaration !== undefined && contents.unknown.length === 0;
    const replaced = stored.length > 0 && (wanted || !understood);
    const rescale = this.autoRescaleOf(store);
    const { name } = contents;
    const parts = { ...contents, name: rescale || replaced ? undefined : name };
    let id = this.add(type, tag, parts, this.childrenOf(contents.children, declaration));

    if (store && stored.length > 0) {
      const label = replaced && !rescale && name ? name : `Stored notes of ${name ?? type}, line ${tag.line}`;
      const notes = this.add('Notes', store, { name: label, rows: stored });
      if (replaced && !wanted) {
        const cause = declaration
          ? `has properties that Tacet does not know (${contents.unknown.join(', ')})`
          : 'is of a type that Tacet does not know';
        const message = `${cause}, so the notes that Silence stored in it play instead. The node is kept, but not wired in.`;
        this.warnings.push({ severity: 'warning', message, node: id, line: tag.line });
      }
      if (replaced) id = notes;
    }
    return rescale ? this.rescaled(rescale, [id], name) : id;
  }

  private autoRescaleOf(store: Tag | undefined): Tag | undefined {
    return store && isTrue(textWithin(store, 'autoRescale')) ? tagsWithin(store, 'Rescale')[0] : undefined;
  }

  /** A `ScoreManager` rescaled its notes before any Transform above had acted on them. */
  private rescaled(rescale: Tag, children: readonly NodeId[], name: string | undefined): NodeId {
    const settings = { ...rescale, tags: rescale.tags.filter((tag) => !isNamed(tag, 'Children', 'Note')) };
    const { properties, lines } = contentsOf(settings, this.dialect.declarationOf('Rescale'), this.dialect);
    return this.add('Rescale', rescale, { name, properties: { absolute: 'false', ...properties }, lines }, children);
  }
}
