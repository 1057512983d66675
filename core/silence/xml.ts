/** The XML dialect. Silence wrote it without an XML library, so it is mended before it is parsed. */
import { XMLParser } from 'fast-xml-parser';
import { InputError, messageOf } from '../graph/problem.ts';
import { assignment, COMMENT, lineFinder, OpenTags, type Tag } from './tag.ts';

const TEXT = '#text';
const ATTRIBUTES = ':@';
const PLACE = XMLParser.getMetaDataSymbol() as unknown as symbol;

/** An entry of the parser's ordered output: one key, its name, leads to what it holds. */
type Entry = Record<string | symbol, unknown>;

const MARKUP =
  /<!--[\s\S]*?(?:-->|$)|<!\[CDATA\[[\s\S]*?(?:\]\]>|$)|<[?!][^<>]*>|<(\/?)([A-Za-z_][\w.:-]*)((?:\s+[\w.:-]+\s*=\s*(?:"[^"\n]*"|'[^'\n]*'))*)\s*(\/?)>|<|&(?!#?\w+;)/g;

/** Escapes each bare `<` and `&`, spells end tags like their start tags, and refuses tags that do not pair up. */
function mend(text: string): string {
  const lineAt = lineFinder(text);
  const open = new OpenTags<{ name: string; line: number }>(2);
  const mended = text.replace(MARKUP, (markup, closing, name, _attributes, selfClosed, index) => {
    if (markup === '<') return '&lt;';
    if (markup === '&') return '&amp;';
    if (closing) return `</${open.close(name, lineAt(index)).name}>`;
    if (name && !selfClosed) open.push({ name, line: lineAt(index) });
    return markup;
  });
  open.finish();
  return mended;
}

export function parseXml(text: string): Tag[] {
  const mended = mend(text);
  const lineAt = lineFinder(mended);

  const tagsOf = (entries: readonly Entry[], fallback: number): Tag[] => {
    const tags: Tag[] = [];
    for (const entry of entries) {
      const name = Object.keys(entry).find((key) => key !== ATTRIBUTES);
      if (!name || name === TEXT) continue;
      const start = (entry[PLACE] as { startIndex?: number } | undefined)?.startIndex;
      const line = start === undefined ? fallback : lineAt(start);
      const inside = entry[name] as Entry[];
      const texts = inside.flatMap((part) => (TEXT in part ? [String(part[TEXT])] : []));
      const attributes = Object.entries((entry[ATTRIBUTES] ?? {}) as Record<string, string>).map(([key, value]) =>
        assignment(key.toLowerCase() === 'id' ? 'name' : key, value, line),
      );
      tags.push({ name, text: texts.join('\n').trim(), tags: attributes.concat(tagsOf(inside, line)), line });
    }
    return tags;
  };

  const parser = new XMLParser({
    preserveOrder: true,
    parseTagValue: false,
    ignoreAttributes: false,
    attributeNamePrefix: '',
    ignoreDeclaration: true,
    ignorePiTags: true,
    commentPropName: COMMENT,
    captureMetaData: true,
    htmlEntities: true,
    jPath: false,
    // Mending has checked the depth already.
    maxNestedTags: Number.MAX_SAFE_INTEGER,
  });
  let entries: Entry[];
  try {
    entries = parser.parse(mended);
  } catch (error) {
    throw new InputError(`this file is not XML as Silence wrote it: ${messageOf(error)}`, { line: 1 });
  }
  return tagsOf(entries, 1);
}
