/** Sorts what lies inside a node's tag into properties, rows, children and what Silence stored there. */
import type { Declared } from '../api/node.ts';
import type { Property } from '../api/properties.ts';
import { SIZE } from '../api/space.ts';
import { rowsPropertyOf, SHARED_PROPERTIES } from '../graph/declarations.ts';
import type { Lines } from '../mml/lines.ts';
import { COMMENT, isNamed, type Tag, tagsWithin, textWithin } from './tag.ts';

export interface Contents {
  name?: string;
  properties: Record<string, string>;
  /** The line of each property. */
  lines: Lines['properties'];
  /** Properties that the node's type does not declare. */
  unknown: string[];
  rows: string[];
  children: Tag[];
  comments: string[];
  /** Silence's `ScoreManager`: the notes last made here, and how they were rescaled. */
  store?: Tag;
}

export interface Dialect {
  /** In the XML dialect a tag outside `<Children>` is a property first; in the early one, a node first. */
  xml: boolean;
  /** In any letter case. */
  declarationOf(type: string): Declared | undefined;
}

const STALE = ['scaleActualMinima', 'scaleActualRanges'];
export const USE_STORED = 'useExistingNotes';

/** Java writes every whole number as `144.0`. */
const tidy = (numbers: string): string => numbers.replace(/(?<![\w.])(\d+)\.0(?![\w.])/g, '$1');

const vectorsIn = (text: string): string[] =>
  [...text.matchAll(/\[([^[\]]*)\]/g)].map(([, row]) => tidy(row.trim().replace(/\s+/g, ' ')));

const isOnlyVectors = (text: string): boolean => text.startsWith('[') && !text.replace(/\[[^[\]]*\]/g, '').trim();

/** The vectors in a tag, however deeply they are wrapped, as in `<Note><v>[ … ]</v></Note>`. */
export const vectorsWithin = (tag: Tag): string[] =>
  tag.name === COMMENT || isNamed(tag, 'name') ? [] : [...vectorsIn(tag.text), ...tag.tags.flatMap(vectorsWithin)];

/** The notes in a `ScoreManager`. The early dialect wraps the settings of its Rescale in Note tags too. */
export const storedRows = (tag: Tag): string[] =>
  tag.tags.flatMap((inner) => {
    if (isNamed(inner, 'Note')) return vectorsWithin(inner);
    return /^scale(actual|target)/i.test(inner.name) ? [] : storedRows(inner);
  });

/** All that a tag holds, as text, so that nothing is lost of a structure that Tacet does not know. */
function flattened(tag: Tag): string {
  if (tag.tags.length === 1 && !tag.text && isNamed(tag.tags[0], 'Note')) return flattened(tag.tags[0]);
  const inner = tag.tags
    .filter(({ name }) => name !== COMMENT)
    .map((part) => `<${part.name}>${flattened(part)}</${part.name}>`);
  return [tag.text, ...inner].filter(Boolean).join('\n');
}

function rulesOf(tag: Tag): string {
  const rules = isNamed(tag, 'rule') ? [tag] : tagsWithin(tag, 'rule');
  const pairs = rules.map((rule) => [textWithin(rule, 'symbol') ?? '', textWithin(rule, 'replacement') ?? '']);
  if (pairs.length === 0)
    pairs.push(...tag.tags.filter((inner) => inner.assigned).map(({ name, text }) => [name, text]));
  const lines = pairs.filter((pair) => pair.some(Boolean)).map((pair) => pair.join(' -> ').replace(/\s+/g, ' '));
  return lines.join('\n') || tag.text;
}

function textFor(spec: Property, tag: Tag): string {
  if (spec.type === 'text' && spec.editor === 'rules') return rulesOf(tag);
  // Silence worked roots out from octaves, and wrote 6.999999999999999 for 7.
  if (spec.type === 'text' && spec.editor === 'progression')
    return tidy(tag.text.replace(/\d+\.(?:9{9}|0{9})\d*(?![\w.])/g, (root) => String(Math.round(Number(root)))));
  if (spec.type === 'text' || spec.type === 'file' || spec.type === 'expression') return flattened(tag);
  const vectors = isOnlyVectors(tag.text) || !tag.text ? vectorsWithin(tag) : [];
  return vectors.length > 0 ? vectors.map((row) => `[${row}]`).join('\n') : tidy(flattened(tag));
}

export function contentsOf(node: Tag, declaration: Declared | undefined, dialect: Dialect): Contents {
  const contents: Contents = { properties: {}, lines: new Map(), unknown: [], rows: [], children: [], comments: [] };
  const specs: Readonly<Record<string, Property>> = { ...SHARED_PROPERTIES, ...declaration?.properties };
  const rowsProperty = declaration && rowsPropertyOf(declaration);
  const rowsType = rowsProperty && specs[rowsProperty].type;

  const set = (name: string, text: string, line: number): void => {
    const earlier = Object.hasOwn(contents.properties, name) ? `${contents.properties[name]}\n` : '';
    contents.properties[name] = earlier + text;
    if (!earlier) contents.lines.set(name, { line });
  };

  const addRows = (rows: readonly string[]): void => {
    for (const row of rows) contents.rows.push(row);
  };

  const declaredName = (tag: Tag): string | undefined => {
    if (isNamed(tag, 'useAlreadyGeneratedNotes', USE_STORED)) return USE_STORED;
    const name = Object.keys(specs).find((known) => isNamed(tag, known));
    return name ?? (isNamed(tag, 'rule') && 'rules' in specs ? 'rules' : undefined);
  };

  const isChild = (tag: Tag): boolean => {
    if (tag.assigned) return false;
    if (dialect.declarationOf(tag.name)) return !(dialect.xml && declaredName(tag));
    const holdsOneVector = tag.tags.length === 1 && isNamed(tag.tags[0], 'Note') && /^[a-z]/.test(tag.name);
    return !dialect.xml && !declaredName(tag) && !holdsOneVector;
  };

  const takeProperty = (tag: Tag): void => {
    const name = declaredName(tag);
    const vectors = name && name !== rowsProperty ? [] : vectorsWithin(tag);
    // Silence's name for a node's matrix, or for a note's vector, need not be Tacet's.
    const isRows =
      rowsType === 'notes' ? isNamed(tag, 'v') : rowsType && vectors.length > 0 && vectors.length % SIZE === 0;
    if (name ? name === rowsProperty : isRows) addRows(vectors);
    else if (name) set(name, name in specs ? textFor(specs[name], tag) : tag.text, tag.line);
    else {
      const kept = tag.name.replace(/\W/g, '_').replace(/^__proto__$/, '_proto_');
      contents.unknown.push(kept);
      set(kept, flattened(tag), tag.line);
    }
  };

  const take = (tag: Tag): void => {
    if (tag.name === COMMENT) contents.comments.push(tag.text);
    else if (isNamed(tag, 'name')) contents.name = tag.text || undefined;
    else if (isNamed(tag, 'ScoreManager')) contents.store = tag;
    else if (isNamed(tag, 'Envelope') && 'breakpoints' in specs) tag.tags.forEach(take);
    else if (isNamed(tag, 'Children')) {
      for (const child of tag.tags) {
        if (child.name === COMMENT) take(child);
        else if (!child.assigned) contents.children.push(child);
      }
    } else if (isNamed(tag, ...STALE)) return;
    else if (isChild(tag)) contents.children.push(tag);
    else takeProperty(tag);
  };

  addRows(vectorsIn(node.text));
  const prose = node.text.replace(/\[[^[\]]*\]/g, '').trim();
  if (prose) contents.comments.push(prose.replaceAll('-->', '-- >'));
  node.tags.forEach(take);
  return contents;
}
