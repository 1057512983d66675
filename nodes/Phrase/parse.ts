/** The grammar. From loosest to tightest: `;`, `|`, one thing after another, comparisons, `+` and `-`, `*` and `/`. */
import { Mistake, quoted } from '../../core/theory/mistake.ts';
import { separateArguments } from './commas.ts';
import { applyMarks } from './marks.ts';
import { BAR_LINES, type Token, tokensOf, type Warn } from './tokens.ts';

export type Expression = { offset: number } & (
  | Extract<Token, { kind: 'sound' | 'bars' | 'settings' | 'number' | 'variable' }>
  | { kind: 'setting'; letter: string; value: Expression }
  | { kind: 'series'; parts: Expression[] }
  | { kind: 'voices'; parts: Expression[] }
  | { kind: 'group'; body: Expression }
  | { kind: 'operation'; operator: string; left: Expression; right: Expression }
  | { kind: 'call'; name: string; inputs: Expression[] }
  | { kind: 'assign'; name: string; value: Expression }
  | { kind: 'return'; value?: Expression }
  | { kind: 'if'; condition: Expression; yes: Expression; no?: Expression }
  | { kind: 'for'; name: string; ranges: { from: Expression; to?: Expression }[]; body: Expression }
);

export interface Program {
  body: Expression;
  functions: ReadonlyMap<string, { parameters: string[]; body: Expression }>;
  /** The variables that it reads without giving them a value, and where it first does. */
  free: ReadonlyMap<string, number>;
  saysForever: boolean;
  /** It has ABC fields such as `K:G`, so it may have been pasted. */
  hasFields: boolean;
}

const MAX_NESTING = 200;
const PRECEDENCE = [
  ['<', '>', '<=', '>=', '==', '!='],
  ['+', '-'],
  ['*', '/'],
];

class Parser {
  readonly functions = new Map<string, { parameters: string[]; body: Expression }>();
  readonly free = new Map<string, number>();
  readonly freeInFunctions = new Map<string, number>();
  readonly globals = new Set<string>();
  private locals?: Set<string>;
  private index = 0;
  private depth = 0;

  constructor(private readonly tokens: readonly Token[]) {}

  private get token(): Token {
    return this.tokens[this.index];
  }

  private accept(text: string): boolean {
    if (this.token.text !== text) return false;
    this.index++;
    return true;
  }

  private unexpected(wanted: string): Mistake {
    const { kind, text, offset } = this.token;
    return new Mistake(`${wanted} is needed ${kind === 'end' ? 'at the end' : `in place of ${quoted(text)}`}.`, offset);
  }

  private expect(text: string): void {
    if (!this.accept(text)) throw this.unexpected(quoted(text));
  }

  private nested<T>(parse: () => T): T {
    if (++this.depth > MAX_NESTING)
      throw new Mistake(`this is nested past the limit of ${MAX_NESTING} levels. Use variables.`, this.token.offset);
    const result = parse();
    this.depth--;
    return result;
  }

  private variable(): string {
    const { token } = this;
    if (token.kind !== 'variable') throw this.unexpected('a variable such as $x');
    this.index++;
    return token.name;
  }

  private list<T>(item: () => T): T[] {
    const items: T[] = [];
    if (this.accept(')')) return items;
    do items.push(item());
    while (this.accept(','));
    this.expect(')');
    return items;
  }

  /** Statements, up to the bracket that closes `opening` or to the end of the text. */
  block(opening?: Token): Expression {
    const closing = opening ? (opening.text === '(' ? ')' : '}') : '';
    const { offset } = opening ?? this.token;
    const parts: Expression[] = [];
    while (!this.accept(closing)) {
      if (this.token.kind === 'end') throw new Mistake(`this bracket is never closed. Add a ${closing}.`, offset);
      if (this.token.text === ')')
        throw new Mistake('this ) closes nothing. Delete it; a tuplet such as (3CDE needs none.', this.token.offset);
      if (this.token.text === 'fun') this.declaration();
      else if (!this.accept(';')) parts.push(this.statement());
    }
    return parts.length === 1 ? parts[0] : { kind: 'series', parts, offset };
  }

  private braces(): Expression {
    const opening = this.token;
    this.expect('{');
    return this.nested(() => this.block(opening));
  }

  private declaration(): void {
    if (this.depth > 0) throw new Mistake('declare a function outside all brackets.', this.token.offset);
    this.expect('fun');
    const { kind, text: name, offset } = this.token;
    if (kind !== 'function') throw this.unexpected("the function's name");
    if (this.functions.has(name)) throw new Mistake(`there is already a function ${name}. Rename one.`, offset);
    this.index++;
    this.expect('(');
    const parameters = this.list(() => this.variable());
    this.locals = new Set(parameters);
    if (!this.accept('=>') && this.token.text !== '{') throw this.unexpected('"=>" or "{"');
    this.functions.set(name, { parameters, body: this.token.text === '{' ? this.braces() : this.statement() });
    this.locals = undefined;
  }

  private get atAssignment(): boolean {
    return this.token.kind === 'variable' && this.tokens[this.index + 1].text === '=';
  }

  private statement(): Expression {
    const { offset } = this.token;
    if (this.atAssignment) {
      const name = this.variable();
      this.expect('=');
      const value = this.nested(() => this.statement());
      (this.locals ?? this.globals).add(name);
      return { kind: 'assign', name, value, offset };
    }
    if (this.accept('return')) {
      if (!this.locals) throw new Mistake('return belongs inside a function.', offset);
      return { kind: 'return', value: this.atValue || this.token.text === '-' ? this.voices() : undefined, offset };
    }
    if (this.accept('if')) {
      this.expect('(');
      const condition = this.operation();
      this.expect(')');
      const yes = this.braces();
      const otherwise = () => (this.token.text === 'if' ? this.nested(() => this.statement()) : this.braces());
      return { kind: 'if', condition, yes, no: this.accept('else') ? otherwise() : undefined, offset };
    }
    if (!this.accept('for')) return this.voices();
    this.expect('(');
    const name = this.variable();
    this.expect('in');
    const ranges = this.list(() => ({ from: this.operation(), to: this.accept('..') ? this.operation() : undefined }));
    (this.locals ?? this.globals).add(name);
    return { kind: 'for', name, ranges, body: this.braces(), offset };
  }

  private get atValue(): boolean {
    const { kind, text } = this.token;
    return kind === 'symbol' ? text === '(' || text === 'forever' : kind !== 'end' && !this.atAssignment;
  }

  private voices(): Expression {
    if (this.token.text === '|') throw new Mistake(BAR_LINES, this.token.offset);
    const parts = [this.series()];
    const { offset } = this.token;
    while (this.accept('|')) {
      if (!this.atValue) throw new Mistake(BAR_LINES, this.tokens[this.index - 1].offset);
      parts.push(this.series());
    }
    return parts.length === 1 ? parts[0] : { kind: 'voices', parts, offset };
  }

  private series(): Expression {
    const { offset } = this.token;
    const parts = [this.operation()];
    while (this.atValue) parts.push(this.operation());
    return parts.length === 1 ? parts[0] : { kind: 'series', parts, offset };
  }

  private operation(level = 0): Expression {
    if (level === PRECEDENCE.length) return this.value();
    let left = this.operation(level + 1);
    while (PRECEDENCE[level].includes(this.token.text)) {
      const { text: operator, offset } = this.tokens[this.index++];
      left = { kind: 'operation', operator, left, right: this.operation(level + 1), offset };
    }
    return left;
  }

  private value(): Expression {
    const { token } = this;
    const { offset } = token;
    if (this.accept('+')) return this.nested(() => this.value());
    if (this.accept('-')) {
      const left: Expression = { kind: 'number', value: 0, text: '', offset };
      return { kind: 'operation', operator: '-', left, right: this.nested(() => this.value()), offset };
    }
    if (this.accept('forever')) return { ...token, kind: 'number', value: Infinity };
    if (this.accept('(')) return this.lengthened({ kind: 'group', body: this.nested(() => this.block(token)), offset });
    switch (token.kind) {
      case 'function': {
        this.index++;
        this.expect('(');
        const inputs = this.nested(() => this.list(() => this.voices()));
        return this.lengthened({ kind: 'call', name: token.text, inputs, offset });
      }
      case 'setting':
        this.index++;
        return { kind: 'setting', letter: token.text, value: this.nested(() => this.value()), offset };
      case 'variable': {
        const free = this.locals ? this.freeInFunctions : this.free;
        if (!(this.locals ?? this.globals).has(token.name) && !free.has(token.name)) free.set(token.name, offset);
        this.index++;
        return token;
      }
      case 'sound':
      case 'bars':
      case 'settings':
      case 'number':
        this.index++;
        return token;
      default:
        throw this.unexpected('a note, a number or a variable');
    }
  }

  /** A number straight after a closing bracket is a length, as it is after a note. */
  private lengthened(left: Expression): Expression {
    const right = this.token;
    if (right.kind !== 'number' || right.offset !== this.tokens[this.index - 1].offset + 1) return left;
    this.index++;
    return { kind: 'operation', operator: 'lengthen', left, right, offset: right.offset };
  }
}

export function parse(text: string, warn: Warn): Program {
  const tokens = applyMarks(separateArguments(tokensOf(text, warn)), warn);
  const parser = new Parser(tokens);
  const body = parser.block();
  const freeInFunctions = [...parser.freeInFunctions].filter(([name]) => !parser.globals.has(name));
  return {
    body,
    functions: parser.functions,
    free: new Map([...freeInFunctions, ...parser.free]),
    saysForever: tokens.some((token) => token.text === 'forever'),
    hasFields: tokens.some((token) => token.kind === 'settings' && /^[XM]:/.test(token.text)),
  };
}
