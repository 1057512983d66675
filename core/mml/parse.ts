/** The paper's dialect, line by line, into a tree of elements. It knows no node type. */
import { quoted } from '../expression/nearest.ts';
import { IDENTITY_ROWS } from '../graph/cells.ts';
import { LIMITS, TOO_DEEP } from '../graph/limits.ts';
import { InputError, type Problem } from '../graph/problem.ts';
import { unquote } from './text.ts';

export interface ParsedProperty {
  name: string;
  text: string;
  line: number;
  /** It was written as a block, whose first line follows `line`. */
  block?: boolean;
  comments?: string[];
}

export interface ParsedElement {
  tag: string;
  line: number;
  properties: ParsedProperty[];
  rows: string[];
  rowLines: number[];
  children: ParsedElement[];
  /** By `start`, `end`, `after` or `row:INDEX`. */
  comments?: Record<string, string[]>;
  /** It was written as one tag, such as `<Use symbol = Name>`. */
  short?: boolean;
}

const NAME = String.raw`[\p{L}_][\p{L}\p{M}\p{N}_.:-]*`;
const START_TAG = new RegExp(String.raw`^<\s*(${NAME})(.*)$`, 'su');
const END_TAG = new RegExp(String.raw`^<\s*/\s*(${NAME})\s*>$`, 'u');
const PROPERTY = new RegExp(String.raw`^(${NAME})\s*=(.*)$`, 'su');
const ATTRIBUTE = new RegExp(String.raw`\s*(${NAME})\s*=\s*("(?:[^"\\]|\\.)*"|'[^']*'|“[^”]*”|‘[^’]*’|.*)`, 'ysu');

const element = (tag: string, line: number): ParsedElement => ({
  tag,
  line,
  properties: [],
  rows: [],
  rowLines: [],
  children: [],
});

class Parser {
  readonly top = element('', 0);
  readonly warnings: Problem[] = [];
  private readonly open = [this.top];
  private comments: string[] = [];
  private line = 0;
  private at = 0;
  /** The property on the line before, which this line may continue. */
  private last?: ParsedProperty;
  /** The tag of a short element just read, whose needless end tag is let pass. */
  private justClosed?: string;

  constructor(private readonly text: string) {}

  run(): void {
    while (this.at < this.text.length) {
      const raw = this.nextLine().trimStart();
      if (raw.startsWith('|') && this.last && (this.last.block || this.last.text === ''))
        this.continueBlock(this.last, raw);
      else {
        const line = this.line;
        const content = (raw.includes('<!--') ? this.withoutComments(raw) : raw).trim();
        if (content !== '') this.statement(content, line);
      }
    }
    const unclosed = this.open[this.open.length - 1];
    if (unclosed !== this.top)
      this.fail(`<${unclosed.tag}> is never closed. Add </${unclosed.tag}>; the file may be cut short.`, unclosed.line);
    this.attachComments(this.top, 'after');
  }

  private nextLine(): string {
    const end = this.text.indexOf('\n', this.at);
    const line = this.text.slice(this.at, end < 0 ? undefined : end);
    this.at = end < 0 ? this.text.length : end + 1;
    this.line++;
    return line;
  }

  private fail(message: string, line: number): never {
    throw new InputError(message, { line });
  }

  private continueBlock(property: ParsedProperty, raw: string): void {
    const text = raw.slice(/^\|\s/.test(raw) ? 2 : 1);
    property.text = property.block ? `${property.text}\n${text}` : text;
    property.block = true;
  }

  private withoutComments(raw: string): string {
    let kept = '';
    let rest = raw;
    for (let start = rest.indexOf('<!--'); start >= 0; start = rest.indexOf('<!--')) {
      kept += rest.slice(0, start);
      const opened = this.line;
      const lines = [rest.slice(start + 4)];
      while (!lines[lines.length - 1].includes('-->')) {
        if (this.at >= this.text.length) this.fail('a comment is never closed. End it with -->.', opened);
        lines.push(this.nextLine());
      }
      const final = lines.pop() ?? '';
      const end = final.indexOf('-->');
      this.comments.push(
        [...lines, final.slice(0, end)]
          .map((line) => line.trim())
          .join('\n')
          .trim(),
      );
      rest = final.slice(end + 3);
    }
    return kept + rest;
  }

  private attachComments(to: ParsedElement, anchor: string): void {
    if (this.comments.length === 0) return;
    to.comments ??= {};
    to.comments[anchor] = this.comments;
    this.comments = [];
  }

  private statement(content: string, line: number): void {
    const current = this.open[this.open.length - 1];
    const { last, justClosed } = this;
    this.last = this.justClosed = undefined;
    if (current === this.top && !content.startsWith('<')) this.outside(content, line);
    else if (content.startsWith('[')) this.addRows(current, content, line);
    else if (content.startsWith('<')) this.tag(current, content, line, justClosed);
    else {
      const match = PROPERTY.exec(content);
      if (match) this.last = this.addProperty(current, match[1], unquote(match[2].trim()), line);
      else if (last && !last.block) this.runOn(last, content, line);
      else
        this.fail(
          `${quoted(content)} is not a tag, a "name = value" or a row in [ ]. Put a remark inside <!-- -->.`,
          line,
        );
    }
  }

  /** A long value may run on to the next line, as one name does in the paper. */
  private runOn(property: ParsedProperty, content: string, line: number): void {
    if (/^[-\d.][^[]*\]$/.test(content) && !property.text.includes('['))
      this.fail('a row has no [ at its start. Add it.', line);
    if (property.name.toLowerCase() !== 'name' && property.text !== '' && !property.text.startsWith('[')) {
      const message = `${quoted(content)} has no "=", so it is read as more of the value of ${property.name}.`;
      this.warnings.push({ severity: 'warning', message, line });
    }
    property.text = property.text === '' ? content : `${property.text} ${content}`;
    this.last = property;
  }

  /** Text before the first tag is a title, and is kept as a comment. */
  private outside(content: string, line: number): void {
    // DOS ended text files with this character.
    if (content === '\u001a') return;
    if (this.top.children.length > 0)
      this.fail(`${quoted(content)} stands outside every node. Move it inside one, or into <!-- -->.`, line);
    this.comments.push(content.replaceAll('-->', '-- >'));
  }

  private addRows(to: ParsedElement, content: string, line: number): void {
    for (let rest = content; rest !== ''; ) {
      const end = rest.indexOf(']');
      if (!rest.startsWith('[')) this.fail(`${quoted(rest)} follows a row. Put it on a line of its own.`, line);
      if (end < 0 || rest.lastIndexOf('[', end) > 0) this.fail('a row has no ] at its end. Add it.', line);
      if (this.comments.length > 0) this.attachComments(to, `row:${to.rows.length}`);
      const row = rest.slice(1, end).trim();
      // One string for all such rows saves memory, and makes comparing them quick.
      to.rows.push(row === IDENTITY_ROWS[to.rows.length] ? IDENTITY_ROWS[to.rows.length] : row);
      to.rowLines.push(line);
      rest = end === rest.length - 1 ? '' : rest.slice(end + 1).replace(/^[\s,;]+/, '');
    }
  }

  private addProperty(to: ParsedElement, name: string, text: string, line: number): ParsedProperty {
    const property: ParsedProperty = { name, text, line };
    if (this.comments.length > 0) property.comments = this.comments.splice(0);
    to.properties.push(property);
    return property;
  }

  private tag(current: ParsedElement, content: string, line: number, justClosed: string | undefined): void {
    if (/^<(\?xml|!DOCTYPE)\b[^>]*>$/i.test(content)) return;
    const closing = END_TAG.exec(content)?.[1];
    if (closing !== undefined) {
      if (closing.toLowerCase() === current.tag.toLowerCase()) {
        this.attachComments(current, 'end');
        this.open.pop();
      } else if (closing.toLowerCase() !== justClosed) {
        const expected =
          current === this.top ? 'no node is open' : `<${current.tag}> of line ${current.line} is still open`;
        this.fail(`</${closing}> closes nothing: ${expected}. Check the tags between them.`, line);
      }
      return;
    }
    const match = content.endsWith('>') ? START_TAG.exec(content.slice(0, -1)) : null;
    if (!match) this.fail(`${quoted(content)} is not a tag. A tag stands alone on its line, like <Group>.`, line);
    const child = element(match[1], line);
    const isEmpty = match[2].endsWith('/');
    const inside = (isEmpty ? match[2].slice(0, -1) : match[2]).trim();
    this.attachComments(child, 'start');
    current.children.push(child);
    if (inside.startsWith('[')) this.addRows(child, inside, line);
    else this.addAttributes(child, inside, line);
    child.short = inside.startsWith('[') || (inside !== '' && child.tag.toLowerCase() === 'use');
    if (child.short) this.justClosed = child.tag.toLowerCase();
    else if (!isEmpty) this.open.push(child);
    // The top and <Piece> are not levels of the graph, and neither is <Unwired>.
    if (this.open.length > LIMITS.depth + 3) this.fail(`<${child.tag}> ${TOO_DEEP}`, line);
  }

  private addAttributes(to: ParsedElement, inside: string, line: number): void {
    for (let at = 0; at < inside.length; at = ATTRIBUTE.lastIndex) {
      ATTRIBUTE.lastIndex = at;
      const match = ATTRIBUTE.exec(inside);
      if (!match)
        this.fail(
          `${quoted(inside)} does not belong in <${to.tag}>. A tag stands alone on its line, and properties follow it.`,
          line,
        );
      this.addProperty(
        to,
        match[1],
        /^('.*'|‘.*’)$/s.test(match[2]) ? match[2].slice(1, -1) : unquote(match[2].trim()),
        line,
      );
    }
  }
}

/** `top` has no tag; its children are the file's outermost elements. */
export function parseMml(text: string): { top: ParsedElement; warnings: Problem[] } {
  const parser = new Parser(text.includes('\r') ? text.replace(/\r\r?\n|\r/g, '\n') : text);
  parser.run();
  return parser;
}
