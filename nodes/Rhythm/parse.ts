/** The rhythm notation. From loosest to tightest: `|`, `^`, `&`, `<<` and `>>`, one after another, `!`, `*` and `[…]`. */
import { Mistake, quoted } from '../../core/theory/mistake.ts';
import {
  type Cadence,
  combined,
  complement,
  exclusiveOr,
  fitted,
  intersection,
  joined,
  shifted,
  single,
  union,
} from './cadence.ts';

const MAX_NESTING = 200;
/** The notes and rests that all operations together may handle. */
const MAX_BEATS = 2_000_000;

const OPERATIONS = [
  { signs: ['|', '||'], rule: union },
  { signs: ['^'], rule: exclusiveOr },
  { signs: ['&', '&&'], rule: intersection },
];

const DURATION = /^(r?)(\d+)(?:\/(\d+))?(\.*)$/;

export function parseRhythm(text: string): Cadence {
  const tokens = [...text.matchAll(/%.*|r?\d[\d/.]*|\|\||&&|<<|>>|\S/gu)].filter(([token]) => token[0] !== '%');
  let index = 0;
  let depth = 0;
  let handled = 0;

  const next = (): string => tokens[index]?.[0] ?? '';
  const mistake = (message: string, at = index): Mistake =>
    new Mistake(message, tokens[at]?.index ?? text.trimEnd().length);
  const unexpected = (wanted: string): Mistake =>
    mistake(`${wanted} is needed ${next() ? `in place of ${quoted(next())}` : 'at the end'}.`);
  const accept = (...signs: string[]): boolean => signs.includes(next()) && ++index > 0;
  const spend = (beats: number): void => {
    handled += beats;
    if (handled > MAX_BEATS)
      throw mistake(
        'this passes the limit of 2,000,000 notes and rests. A rhythm repeats by itself; write it once.',
        index - 1,
      );
  };
  const counted = (cadence: Cadence): Cadence => {
    spend(cadence.beats.length);
    return cadence;
  };
  const nested = (parse: () => Cadence, closing?: string): Cadence => {
    if (++depth > MAX_NESTING) throw mistake(`this is nested past the limit of ${MAX_NESTING} levels.`);
    const cadence = parse();
    if (closing && !accept(closing)) throw unexpected(quoted(closing));
    depth--;
    return cadence;
  };

  /** `4` is a quarter, `4.` a dotted quarter and `3/8` three eighths. */
  function duration(): number {
    const [, , first, second, dots = ''] = DURATION.exec(next()) ?? [];
    const length = (second ? Number(first) / Number(second) : 1 / Number(first)) * (2 - 2 ** -dots.length);
    if (!(length > 1e-6 && length < 1e6)) throw unexpected('a duration such as 4, 8., 3/8 or r4');
    index++;
    return length;
  }

  function value(): Cadence {
    if (accept('!')) return counted(complement(nested(value)));
    let cadence: Cadence;
    if (accept('(')) cadence = nested(operation, ')');
    else {
      const sounds = next()[0] !== 'r';
      let length = duration();
      while (accept('~')) length += duration();
      cadence = single(length, sounds);
    }
    for (;;) {
      if (accept('[')) cadence = counted(fitted(nested(operation, ']'), cadence.length));
      else if (accept('*')) {
        if (!/^[1-9]\d*$/.test(next())) throw unexpected('a count from 1 up');
        const times = Number(tokens[index++][0]);
        spend(times * cadence.beats.length);
        cadence = joined(new Array<Cadence>(times).fill(cadence));
      } else return cadence;
    }
  }

  function row(): Cadence {
    const parts = [value()];
    while (/^[r\d(!]/.test(next())) parts.push(value());
    let cadence = parts.length === 1 ? parts[0] : counted(joined(parts));
    for (let sign = next(); accept('<<', '>>'); sign = next())
      cadence = counted(shifted(cadence, sign === '<<' ? -duration() : duration()));
    return cadence;
  }

  function operation(level = 0): Cadence {
    if (level === OPERATIONS.length) return row();
    const { signs, rule } = OPERATIONS[level];
    let cadence = operation(level + 1);
    while (accept(...signs)) cadence = counted(combined(cadence, operation(level + 1), rule));
    return cadence;
  }

  const cadence = operation();
  if (next()) throw unexpected('a duration or an operator');
  return cadence;
}
