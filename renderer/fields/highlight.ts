/** Splits text into the coloured pieces of its lines. */
import type { TextProperty, TokenKind } from '../../core/api/properties.ts';

export type Syntax = NonNullable<TextProperty['syntax']>;

export interface Span {
  text: string;
  token?: TokenKind;
}

/** Characters. Longer text is left plain, so that typing in it stays quick. */
const MOST_COLOURED = 60_000;

function compile(syntax: Syntax): { pattern: RegExp; token: TokenKind }[] {
  return syntax.flatMap(({ pattern, token }) => {
    try {
      return [{ pattern: new RegExp(pattern, /\\p\{/.test(pattern) ? 'muy' : 'my'), token }];
    } catch {
      // A plugin's faulty pattern costs only its colour.
      return [];
    }
  });
}

export function highlight(text: string, syntax: Syntax): Span[][] {
  const rules = text.length > MOST_COLOURED ? [] : compile(syntax);
  const lines: Span[][] = [[]];
  const add = (piece: string, token?: TokenKind): void =>
    piece.split('\n').forEach((part, index) => {
      if (index > 0) lines.push([]);
      if (part) lines[lines.length - 1].push({ text: part, token });
    });
  let plainFrom = 0;
  for (let at = 0; at < text.length && rules.length > 0; ) {
    const rule = rules.find(({ pattern }) => {
      pattern.lastIndex = at;
      return pattern.test(text) && pattern.lastIndex > at;
    });
    if (!rule) {
      at++;
      continue;
    }
    add(text.slice(plainFrom, at));
    add(text.slice(at, rule.pattern.lastIndex), rule.token);
    at = plainFrom = rule.pattern.lastIndex;
  }
  add(text.slice(plainFrom));
  return lines;
}

/** The line and column of a character, both from 0. */
export function placeOfOffset(text: string, offset: number): { line: number; column: number } {
  const before = text.slice(0, Math.max(0, offset)).split('\n');
  return { line: before.length - 1, column: before[before.length - 1].length };
}

/** The first character of a line, counted from 0. */
export const offsetOfLine = (text: string, line: number): number =>
  text.split('\n', line).reduce((offset, before) => offset + before.length + 1, 0);
