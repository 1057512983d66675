/** What both of Silence's dialects are parsed into, before anything is known of nodes and properties. */
import { LIMITS, TOO_DEEP } from '../graph/limits.ts';
import { InputError } from '../graph/problem.ts';

export interface Tag {
  name: string;
  /** Its own text, without that of the tags inside it. */
  text: string;
  tags: Tag[];
  /** The line on which it starts, from 1. */
  line: number;
  /** It was written `name = value`, so it is certainly a property. */
  assigned?: boolean;
}

/** The name of a tag that holds a comment. */
export const COMMENT = '#comment';

export const isNamed = (tag: Tag, ...names: string[]): boolean =>
  names.some((name) => name.toLowerCase() === tag.name.toLowerCase());

export const assignment = (name: string, text: string, line: number): Tag => ({
  name,
  text: text.trim(),
  tags: [],
  line,
  assigned: true,
});

/** The tags of this name at any depth, in order, but not those inside another such. */
export function tagsWithin(tag: Tag, name: string, found: Tag[] = []): Tag[] {
  for (const inner of tag.tags) {
    if (isNamed(inner, name)) found.push(inner);
    else tagsWithin(inner, name, found);
  }
  return found;
}

export const textWithin = (tag: Tag, name: string): string | undefined => tagsWithin(tag, name).at(-1)?.text;

/** The tags that are open while a file is read. */
export class OpenTags<T extends { name: string; line: number }> {
  private readonly open: T[] = [];

  /** How many tags make one level of the graph. */
  private readonly perLevel: number;

  constructor(perLevel: number) {
    this.perLevel = perLevel;
  }

  get innermost(): T | undefined {
    return this.open.at(-1);
  }

  push(tag: T): void {
    // Past the graph's own levels come the root and a generator's stored notes.
    if (this.open.push(tag) > LIMITS.depth * this.perLevel + 8)
      throw new InputError(`<${tag.name}> ${TOO_DEEP}`, { line: tag.line });
  }

  close(name: string, line: number): T {
    const tag = this.open.pop();
    if (!tag) throw new InputError(`</${name}> closes nothing. Remove it, or add <${name}> above.`, { line });
    if (tag.name.toLowerCase() === name.toLowerCase()) return tag;
    throw new InputError(`</${name}> comes while <${tag.name}> of line ${tag.line} is open. Add </${tag.name}>.`, {
      line,
    });
  }

  finish(): void {
    const tag = this.innermost;
    if (tag)
      throw new InputError(`<${tag.name}> is never closed: the file may be cut short. Add </${tag.name}>.`, {
        line: tag.line,
      });
  }
}

/** A function from places in a text to line numbers. */
export function lineFinder(text: string): (index: number) => number {
  const starts = [0];
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) starts.push(at + 1);
  return (index) => {
    let low = 0;
    for (let high = starts.length; high - low > 1; ) {
      const middle = (low + high) >> 1;
      if (starts[middle] <= index) low = middle;
      else high = middle;
    }
    return low + 1;
  };
}
