/** The axiom and rules as linked words, and how far they will grow. */
import type { Context, Place } from '../../core/api/index.ts';
import { type Command, commandOf, NOTHING } from './words.ts';

export interface Word {
  text: string;
  command: Command;
  replacement: Word[] | undefined;
  /** Where it first stands. */
  place: Place;
}

export interface Grammar {
  axiom: Word[];
  words: Word[];
}

type Messages = Pick<Context, 'fail' | 'warn'>;

const RULE = /^(.*?)(?:-+>|=>|→)/;

export function readGrammar(axiom: string, rules: string, messages: Messages): Grammar {
  const known = new Map<string, Word>();
  const wordsOf = (text: string, property: string, start: number): Word[] =>
    [...text.matchAll(/[[\]]|[^\s[\]]+/g)].map((match) => {
      const key = match[0].normalize('NFC');
      const place = { property, offset: start + match.index };
      const word = known.get(key) ?? { text: key, command: NOTHING, replacement: undefined, place };
      known.set(key, word);
      return word;
    });

  const start = wordsOf(axiom, 'axiom', 0);
  for (const { 0: line, index } of rules.matchAll(/^.*$/gm)) {
    if (!line.trim()) continue;
    const place = { property: 'rules', offset: index };
    const [head = '', left = ''] = RULE.exec(line) ?? [];
    const [word, ...more] = wordsOf(left, 'rules', index);
    if (!word || more.length > 0)
      messages.fail(`"${line.trim()}" is no rule. Write one word, an arrow and its replacement: a -> a m1 n.`, place);
    if (word.replacement) messages.fail(`has two rules for "${word.text}". Remove one, or put them in one.`, place);
    word.replacement = wordsOf(line.slice(head.length), 'rules', index + head.length);
  }

  for (const word of known.values()) {
    const command = commandOf(word.text);
    if (typeof command !== 'string') word.command = command;
    else if (!word.replacement) messages.fail(command, word.place);
    if (command === NOTHING && !word.replacement && word.text.length > 1)
      messages.warn(
        `"${word.text}" is no command and has no rule, so it does nothing. Check its spelling.`,
        word.place,
      );
  }
  return { axiom: start, words: [...known.values()] };
}

/**
 * How many words the rewriting will write and how many notes they will make, by counting and without rewriting.
 * It stops early once the words are past `most`.
 */
export function growthOf({ axiom }: Grammar, iterations: number, most: number): { words: number; notes: number } {
  const growth = { words: 0, notes: 0 };
  let rewritable = new Map<Word, number>();
  const write = (words: readonly Word[], times: number, last: boolean): void => {
    growth.words += words.length * times;
    for (const word of words) {
      if (word.replacement && !last) rewritable.set(word, (rewritable.get(word) ?? 0) + times);
      else if (word.command.operation === 'note') growth.notes += times;
    }
  };
  write(axiom, 1, iterations === 0);
  for (let done = 1; rewritable.size > 0 && growth.words <= most; done++) {
    const generation = rewritable;
    rewritable = new Map();
    for (const [word, times] of generation) write(word.replacement ?? [], times, done === iterations);
  }
  return growth;
}

/** Visits the words of the last generation in order, depth first, so that the whole of it is never held. */
export function rewrite({ axiom }: Grammar, iterations: number, visit: (word: Word) => void): void {
  const runs = [axiom];
  const next = [0];
  for (let depth = 0; depth >= 0; ) {
    if (next[depth] === runs[depth].length) {
      depth--;
      continue;
    }
    const word = runs[depth][next[depth]++];
    if (word.replacement && depth < iterations) {
      runs[++depth] = word.replacement;
      next[depth] = 0;
    } else visit(word);
  }
}
