/** Cuts a phrase into tokens. */
import { Mistake, quoted } from '../../core/theory/mistake.ts';
import { chordOf, LENGTH, lengthOf, PITCH, type Sound, scaleSound, toneOf } from './notation.ts';
import { fieldOf, meterOf, type Settings, settingOf } from './settings.ts';

export type Meaning =
  | { kind: 'sound'; sound: Sound }
  | { kind: 'bars'; count: number }
  | { kind: 'settings'; change: Partial<Settings> }
  | { kind: 'number'; value: number }
  | { kind: 'variable'; name: string }
  /** `setting` is a letter whose value is worked out; `mark` is a tie, broken rhythm, staccato or tuplet. */
  | { kind: 'function' | 'setting' | 'mark' | 'symbol' | 'end' };

export type Token = Meaning & { text: string; offset: number };

export type Warn = (message: string, offset: number) => void;

export const BUILT_IN = ['play', 'stretch', 'shortest', 'length'];
export const KEYWORDS = ['fun', 'return', 'if', 'else', 'for', 'in', 'forever'];
export const BAR_LINES =
  'this looks like an ABC bar line, but in a phrase | plays voices together. Delete the bar lines, or press "Remove bar lines".';

const NAME = String.raw`[\p{L}_][\p{L}\p{M}\p{N}_]*`;
const TUPLET = String.raw`\([2-9](?::\d?){0,2}(?=\s*(?:[\^_=.~"!]|[A-Ga-grzx[]))`;
const ONLY_NOTES = /^[A-Ga-grzx_\d]+$/;

type Rule = [pattern: RegExp, meaning: (match: RegExpExecArray, offset: number) => Meaning | undefined];

const sticky = (source: string): RegExp => new RegExp(source, 'yu');
const refuse = (message: string) => (_: unknown, offset: number) => {
  throw new Mistake(message, offset);
};
const field: Rule[1] = ([, letter, text], offset) => ({
  kind: 'settings',
  change: fieldOf(letter, text.trim(), offset),
});

/** Tried in order, after words. */
const RULES: Rule[] = [
  [/\[([A-Za-z]):([^\]\n]*)\]/y, field],
  [/\|[:|\]]|:+\||::|\[\||[|[]\d/y, refuse(BAR_LINES)],
  [
    sticky(`${PITCH}${LENGTH}`),
    ([, accidental, letter, marks, written], offset) => {
      const length = lengthOf(written, offset);
      return { kind: 'sound', sound: { tones: [toneOf(accidental, letter, marks, length)], length } };
    },
  ],
  [sticky(`[rzx]${LENGTH}`), (match, at) => ({ kind: 'sound', sound: { tones: [], length: lengthOf(match[1], at) } })],
  [/Z(\d*)/y, (match, offset) => ({ kind: 'bars', count: lengthOf(match[1], offset) })],
  [
    sticky(String.raw`\[([^\[\]\n]*)\]${LENGTH}`),
    ([, inside, length], offset) => {
      const sound = chordOf(inside, offset + 1);
      scaleSound(sound, lengthOf(length, offset));
      return { kind: 'sound', sound };
    },
  ],
  [/\[/y, refuse('this chord is never closed. Add a ].')],
  [/S([\d/]+)/y, (match, offset) => ({ kind: 'settings', change: meterOf(match[1], offset) })],
  [/[TLVI](?=[$(])/y, () => ({ kind: 'setting' })],
  [
    /([TLVI])(?=\/?\d)(\d+(?:\.\d+)?)?(?:\/(\d+))?/y,
    ([, letter, above = '1', below = '1'], offset) => ({
      kind: 'settings',
      change: settingOf(letter, Number(above) / Number(below), offset),
    }),
  ],
  [
    sticky(String.raw`\$(?:([\p{L}\p{M}\p{N}_]+)|"([^"\n]+)")`),
    (match) => ({ kind: 'variable', name: (match[1] ?? match[2]).normalize('NFC') }),
  ],
  [/\d+(?:\.\d+)?/y, ([text]) => ({ kind: 'number', value: Number(text) })],
  [sticky(String.raw`${TUPLET}|\.(?=[\^_=A-Ga-g[])`), () => ({ kind: 'mark' })],
  [/=>|[=!<>]=|\.\.|[-+*/|(){},;=<>]/y, () => ({ kind: 'symbol' })],
];

const BLANK = /[\s`]+|(?:%|\/\/)[^\n]*|\\(?=\s)/y;
const FIELD_LINE = /(?<=^[ \t]{0,40})([A-Zw]):(?!\|)([^\n%]*)/my;
const ORNAMENT = /~|![^!\s=]+!|"[^"\n]*"/y;
const GRACE_NOTES = /\{\/?[\^_=A-Ga-g,'\d/]+\}/y;
const WORD = sticky(NAME);
const AFTER_SOUND = sticky(String.raw`\s*(?:>{1,3}|<{1,3})|\s*-(?=[\s|]*(?:[\^_=A-Ga-g[]|${TUPLET}))`);

function unknown(text: string, offset: number, functions: ReadonlySet<string>): Mistake {
  const character = String.fromCodePoint(text.codePointAt(offset) ?? 0);
  if (/[#♯♭]/.test(character))
    return new Mistake('write a sharp or flat before its note: ^F is F sharp and _B is B flat.', offset);
  if (character === '.') return new Mistake('write a dotted note with its length, as C3/2.', offset);
  if (character === '$') return new Mistake('a name must follow $, as $theme or $"First theme".', offset);
  if (/[',’]/.test(character)) return new Mistake("put octave marks straight after the letter, as c'2.", offset);
  if (!/\p{L}/u.test(character))
    return new Mistake(`${quoted(character)} means nothing in a phrase. Delete it, or start a comment with %.`, offset);
  let start = offset;
  while (start > 0 && /\p{L}/u.test(text[start - 1])) start--;
  WORD.lastIndex = start;
  const word = WORD.exec(text)?.[0] ?? character;
  if (/^[STLVI]$/.test(word))
    return new Mistake(`${word} needs its value straight after it, as in S3/4 T120 L/8 V90 I2.`, start);
  if (/^\s*\(/.test(text.slice(start + word.length)))
    return new Mistake(`there is no function ${quoted(word)}. There are: ${[...functions].join(', ')}.`, start);
  return new Mistake(
    `${quoted(word)} is no note. Notes are A to G and a to g, r rests, and a variable starts with $.`,
    start,
  );
}

export function tokensOf(text: string, warn: Warn): Token[] {
  const declared = text.replace(/%[^\n]*/g, '').matchAll(new RegExp(String.raw`\bfun\s+(${NAME})`, 'gu'));
  const functions = new Set([...BUILT_IN, ...Array.from(declared, (match) => match[1])]);
  const tokens: Token[] = [];
  let offset = 0;
  let ornamented = false;
  const at = (pattern: RegExp, from = offset): RegExpExecArray | null => {
    pattern.lastIndex = from;
    return pattern.exec(text);
  };
  const take = (written: string, meaning?: Meaning): void => {
    if (meaning) tokens.push(Object.assign(meaning, { text: written.trim(), offset }));
    offset += written.length;
  };
  // In a run of notes such as CDEF, only the first letter can start a word.
  let wordEnd = 0;
  const takeWord = (): boolean => {
    const word = offset >= wordEnd && at(WORD)?.[0];
    if (!word) return false;
    wordEnd = offset + word.length;
    // A name that also spells notes is a call only before a bracket; a single letter, only straight before one.
    const called = functions.has(word) && (!ONLY_NOTES.test(word) || at(word.length > 1 ? /\s*\(/y : /\(/y, wordEnd));
    if (KEYWORDS.includes(word)) take(word, { kind: 'symbol' });
    else if (called || tokens.at(-1)?.text === 'fun') take(word, { kind: 'function' });
    else return false;
    return true;
  };
  const takeRule = (): boolean =>
    RULES.some(([pattern, meaning]) => {
      const match = at(pattern);
      if (match) take(match[0], meaning(match, offset));
      return match;
    });

  const assigned = new Set<string>();
  while (offset < text.length) {
    const last = tokens.at(-1);
    const blank = at(BLANK);
    const line = !blank && at(FIELD_LINE);
    const opensBlock = last?.text === ')' || last?.text === 'else' || last?.text === '=>';
    const ornament = !blank && (at(ORNAMENT) ?? (!opensBlock && at(GRACE_NOTES)));
    if (blank) take(blank[0]);
    else if (line) take(line[0], field(line, offset));
    else if (ornament) {
      if (!ornamented) warn('ornaments, grace notes and words in quotes are not played.', offset);
      ornamented = true;
      take(ornament[0]);
    } else if (last?.kind === 'variable' && at(/=(?![=>])/y) && !isNatural(last.name)) {
      assigned.add(last.name);
      take('=', { kind: 'symbol' });
    } else if (last?.kind === 'function' && text[offset] === '(') take('(', { kind: 'symbol' });
    else if (!takeWord()) {
      if (!takeRule()) throw unknown(text, offset, functions);
      const mark = tokens.at(-1)?.kind === 'sound' && at(AFTER_SOUND);
      if (mark) take(mark[0], { kind: 'mark' });
    }
  }
  tokens.push({ kind: 'end', text: '', offset: text.trimEnd().length });
  return tokens;

  /** In `$a =C`, the sign is a natural unless it starts a statement that gives `$a` its first value. */
  function isNatural(name: string): boolean {
    const before = tokens.at(-2);
    const startsStatement = !before || /^[;{]|\n/.test(text.slice(before.offset, tokens.at(-1)?.offset));
    return Boolean(at(/(?<=\s)=[A-Ga-g]/y)) && (assigned.has(name) || !startsStatement);
  }
}
