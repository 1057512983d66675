/** Sorts what lies inside a node's tag into properties, rows, children and what Silence stored there. */
import type { Declared } from '../api/node.ts';
import type { Property } from '../api/properties.ts';
import { SIZE } from '../api/space.ts';
import { rowsPropertyOf, SHARED_PROPERTIES } from '../graph/declarations.ts';
import { InputError } from '../graph/problem.ts';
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

/** Java writes every whole number as `144.0`, and never marks thousands, so one comma in a number is a decimal one. */
export const tidy = (numbers: string): string =>
  numbers.replace(/(?<![\w.,])(\d+),(?=\d+(?![\d.,]))/g, '$1.').replace(/(?<![\w.])(\d+)\.0(?![\w.])/g, '$1');

const VECTOR = /\[([^[\]<]*)\]/g;

const vectorsIn = (text: string): string[] =>
  [...text.matchAll(VECTOR)].map(([, row]) => tidy(row.trim().replace(/\s+/g, ' ')));

const besideVectors = (text: string): string => text.replace(VECTOR, '').trim();

function refuseBrokenRow(tag: Tag): never {
  const message = `<${tag.name}> has a row that is not numbers between [ and ]. Look for a missing bracket.`;
  throw new InputError(message, { line: tag.line });
}

/** The rows in a tag, however deeply they are wrapped, as in `<Note><v>[ … ]</v></Note>`. */
export function vectorsWithin(tag: Tag, rows: string[] = []): string[] {
  if (tag.name === COMMENT || isNamed(tag, 'name')) return rows;
  for (const row of vectorsIn(tag.text)) rows.push(row);
  for (const inner of tag.tags) vectorsWithin(inner, rows);
  return rows;
}

/** The row of a Note. */
export function noteRow(note: Tag): string {
  const rows = vectorsWithin(note);
  return rows.length === 1 ? rows[0] : refuseBrokenRow(note);
}

/** The notes in a `ScoreManager`. The early dialect wraps the settings of its Rescale in Note tags too. */
export function storedRows(tag: Tag, rows: string[] = []): string[] {
  for (const inner of tag.tags) {
    if (isNamed(inner, 'Note')) rows.push(noteRow(inner));
    else if (!/^scale(actual|target)/i.test(inner.name)) storedRows(inner, rows);
  }
  return rows;
}

/** All that a tag holds, as text, so that nothing is lost of a structure that Tacet does not know. */
function flattened(tag: Tag): string {
  if (tag.tags.length === 1 && !tag.text && isNamed(tag.tags[0], 'Note')) return flattened(tag.tags[0]);
  const parts = tag.text ? [tag.text] : [];
  for (const part of tag.tags) if (part.name !== COMMENT) parts.push(`<${part.name}>${flattened(part)}</${part.name}>`);
  return parts.join('\n');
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
  const vectors = besideVectors(tag.text) ? [] : vectorsWithin(tag);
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
    // A Transform's matrix is a <transform>.
    const isValue = /^[a-z]/.test(tag.name) && tag.text !== '' && tag.tags.length === 0;
    if (dialect.declarationOf(tag.name)) return !(dialect.xml && (isValue || declaredName(tag)));
    const holdsOneVector = tag.tags.length === 1 && isNamed(tag.tags[0], 'Note') && /^[a-z]/.test(tag.name);
    return !dialect.xml && !declaredName(tag) && !holdsOneVector;
  };

  const takeProperty = (tag: Tag): void => {
    const name = declaredName(tag);
    const vectors = name && name !== rowsProperty ? [] : vectorsWithin(tag);
    // Silence's name for a node's matrix, or for a note's vector, need not be Tacet's.
    const isRows =
      rowsType === 'notes'
        ? isNamed(tag, 'v')
        : rowsType && (isNamed(tag, 'transform') || (vectors.length > 0 && vectors.length % SIZE === 0));
    if (name ? name === rowsProperty : isRows) {
      if (besideVectors(tag.text)) refuseBrokenRow(tag);
      addRows(vectors);
    } else if (name) set(name, name in specs ? textFor(specs[name], tag) : tag.text, tag.line);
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
  const prose = besideVectors(node.text);
  if (/[[\]]/.test(prose)) refuseBrokenRow(node);
  if (prose) contents.comments.push(prose.replaceAll('-->', '-- >'));
  node.tags.forEach(take);
  return contents;
}
