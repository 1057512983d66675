/** In `stretch(C D, E)` the comma could lower the D. The number of arguments that the function takes decides. */
import { Mistake } from '../../core/theory/mistake.ts';
import type { Token } from './tokens.ts';

interface Bracket {
  call?: Token;
  separators: number;
  /** Notes that end in a comma. */
  doubtful: Token[];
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

export function separateArguments(tokens: readonly Token[]): Token[] {
  const arities = aritiesOf(tokens);
  const open: Bracket[] = [];
  const separating = new Set<Token>();
  tokens.forEach((token, index) => {
    const bracket = open.at(-1);
    if (token.text === '(') {
      const before = tokens[index - 1];
      open.push({ call: before?.kind === 'function' ? before : undefined, separators: 0, doubtful: [] });
    } else if (!bracket) return;
    else if (token.text === ',') bracket.separators++;
    else if (token.kind === 'sound' && token.text.endsWith(',') && !/^[,)]$/.test(tokens[index + 1].text))
      bracket.doubtful.push(token);
    else if (token.text === ')') {
      open.pop();
      const missing = bracket.call ? (arities.get(bracket.call.text) ?? 1) - 1 - bracket.separators : 0;
      if (missing <= 0) return;
      if (bracket.doubtful.length > missing)
        throw new Mistake(
          'this comma could lower its note or end an argument. Put each argument in round brackets.',
          bracket.doubtful[0].offset + bracket.doubtful[0].text.length - 1,
        );
      for (const note of bracket.doubtful) separating.add(note);
    }
  });
  return tokens.flatMap((token): Token[] => {
    if (token.kind !== 'sound' || !separating.has(token)) return [token];
    token.sound.tones[0].step += 7;
    return [token, { kind: 'symbol', text: ',', offset: token.offset + token.text.length - 1 }];
  });
}
