/** In `stretch(C D, E)` the comma could lower the D. The number of arguments that the function takes decides. */
import { Mistake } from '../../core/theory/mistake.ts';
import type { Token } from './tokens.ts';

interface Bracket {
  call?: Token;
  separators: number;
  /** Notes that end in a comma. */
  doubtful: Token[];
  /** Notes such as `C,2`, which are taken for two arguments only if no other comma will do. */
  numbered: Token[];
}

function aritiesOf(tokens: readonly Token[]): Map<string, number> {
  const arities = new Map([
    ['stretch', 2],
    ['shortest', 2],
  ]);
  tokens.forEach((token, index) => {
    if (token.text !== 'fun') return;
    let count = 0;
    while (tokens[index + 3 + 2 * count]?.kind === 'variable') count++;
    arities.set(tokens[index + 1].text, count);
  });
  return arities;
}

const commaOf = (note: Token): number => note.offset + note.text.lastIndexOf(',');

export function separateArguments(tokens: readonly Token[]): Token[] {
  const arities = aritiesOf(tokens);
  const open: Bracket[] = [];
  const separating = new Set<Token>();
  tokens.forEach((token, index) => {
    const bracket = open.at(-1);
    if (token.text === '(') {
      const before = tokens[index - 1];
      open.push({ call: before?.kind === 'function' ? before : undefined, separators: 0, doubtful: [], numbered: [] });
    } else if (!bracket) return;
    else if (token.text === ',') bracket.separators++;
    else if (token.kind === 'sound' && token.text.endsWith(',') && !/^[,)]$/.test(tokens[index + 1].text))
      bracket.doubtful.push(token);
    else if (token.kind === 'sound' && /^[^[]*,\d[\d./]*$/.test(token.text)) bracket.numbered.push(token);
    else if (token.text === ')') {
      open.pop();
      const missing = bracket.call ? (arities.get(bracket.call.text) ?? 1) - 1 - bracket.separators : 0;
      if (missing <= 0) return;
      const notes = bracket.doubtful.length < missing ? [...bracket.doubtful, ...bracket.numbered] : bracket.doubtful;
      if (notes.length > missing)
        throw new Mistake(
          'this comma could lower its note or end an argument. Put each argument in round brackets.',
          commaOf(notes[0]),
        );
      for (const note of notes) separating.add(note);
    }
  });
  return tokens.flatMap((token): Token[] => {
    if (token.kind !== 'sound' || !separating.has(token)) return [token];
    const { tones, length } = token.sound;
    const offset = commaOf(token);
    const parts: Token[] = [
      { ...token, sound: { tones: [{ ...tones[0], step: tones[0].step + 7, sounds: 1 }], length: 1 } },
      { kind: 'symbol', text: ',', offset },
    ];
    const number = token.text.slice(offset + 1 - token.offset);
    return number ? [...parts, { kind: 'number', value: length, text: number, offset: offset + 1 }] : parts;
  });
}
