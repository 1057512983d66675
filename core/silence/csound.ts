/** The Csound code in a file of Silence's. It is no markup, and may hold anything, so it is cut out before parsing. */
import { InputError } from '../graph/problem.ts';

export interface CsoundParts {
  /** The text with the code gone, and every other line where it was. */
  rest: string;
  orchestra: string;
  tables: string;
}

const ENTITIES: Readonly<Record<string, string>> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" };

/** Silence escaped nothing, but an XML editor may have since. */
function unescaped(code: string): string {
  const plain = /^\s*<!\[CDATA\[([\s\S]*)\]\]>\s*$/.exec(code)?.[1];
  return plain ?? code.replace(/&(lt|gt|amp|quot|apos);/g, (_, name: string) => ENTITIES[name]);
}

/** The `f` statements of a score, with their comments and the lines that they run on to. */
function tablesOf(score: string): string {
  let inTable = true;
  const kept = score.split('\n').filter((line) => {
    const statement = /^\s*([a-z])/i.exec(line)?.[1];
    if (statement) inTable = statement.toLowerCase() === 'f';
    return inTable || /^\s*#/.test(line);
  });
  return kept.join('\n').trim();
}

export function cutCsound(text: string): CsoundParts {
  const sections = new Map<string, string>();
  const rest = text.replace(
    /<(CsOptions|CsInstruments|CsScore)>([\s\S]*?)(<\/\1>|$)/gi,
    (whole, name: string, code: string, endTag: string, index: number) => {
      if (!endTag)
        throw new InputError(`<${name}> is never closed: the file may be cut short. Add </${name}>.`, {
          line: text.slice(0, index).split('\n').length,
        });
      sections.set(name.toLowerCase(), unescaped(code));
      return whole.replace(/[^\n]+/g, '');
    },
  );
  // CsOptions is a command line, and is dropped so that nothing can ever run it.
  return {
    rest,
    orchestra: sections.get('csinstruments')?.trim() ?? '',
    tables: tablesOf(sections.get('csscore') ?? ''),
  };
}
