/** The turtle's language: what each word does. */
import { octaveOfName } from '../../core/theory/pitch.ts';

/** A letter for each of instrument, time, length (duration), octave, decibels, phase, x, y and z. */
export const LETTERS = 'itlodpxyz';

/** The turtle's state is three runs of a number for each letter: where it is, its heading and its steps. */
export const PLACE = 0;
export const HEADING = LETTERS.length;
export const STEP = 2 * LETTERS.length;

export type Operation = 'nothing' | 'note' | 'move' | 'push' | 'pop' | 'step' | 'add' | 'assign' | 'scale' | 'rotate';

/** Every command has all fields, which keeps the turtle's loop fast. */
export interface Command {
  operation: Operation;
  /** Places in the turtle's state. */
  first: number;
  second: number;
  amount: number;
}

const DECIMAL = String.raw`(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?`;
const AMOUNT = new RegExp(`^([-+]?)(${DECIMAL})?(\\*?(?:pi|π))?(?:/(${DECIMAL}))?$`);

/** `1.5`, `1,5`, `-2/3`, `pi/2` or a note's name; otherwise NaN. */
function amountOf(text: string): number {
  const [, sign, factor, pi, divisor] = AMOUNT.exec(text.replace(',', '.').replace('−', '-')) ?? [];
  if (!factor && !pi) return (/^[A-G]/.test(text) ? octaveOfName(text) : undefined) ?? Number.NaN;
  return (Number(`${sign}${factor ?? 1}`) * (pi ? Math.PI : 1)) / Number(divisor ?? 1);
}

const command = (operation: Operation, amount = 0, first = 0, second = 0): Command => ({
  operation,
  first,
  second,
  amount,
});

export const NOTHING = command('nothing');

const BARE = new Map([
  ['n', command('note')],
  ['m', command('move', 1)],
  ['[', command('push')],
  [']', command('pop')],
]);
const PARTS: Readonly<Record<string, number>> = { t: PLACE, v: HEADING, s: STEP };
const CHANGES: Readonly<Record<string, Operation>> = { t: 'add', a: 'assign', s: 'scale' };

/** What a word does, or what is wrong with it. A word that is not shaped like a command does nothing. */
export function commandOf(word: string): Command | string {
  const bare = BARE.get(word);
  if (bare) return bare;
  const [, verb, rest] = /^(m|rv[a-z]{2}|[tas][tvs][a-z])((?:[-−+.\dπ]|pi\b|[A-G][#b]?\d).*)$/.exec(word) ?? [];
  if (!verb) return NOTHING;
  const amount = amountOf(rest);
  if (!Number.isFinite(amount))
    return `"${word}" must end in a number, such as ${verb}1.5, ${verb}-2/3 or ${verb}pi/2.`;
  if (verb === 'm') return command('move', amount);
  const [first, second] = [...verb.slice(2)].map((letter) => LETTERS.indexOf(letter));
  if (first < 0 || second < 0)
    return `"${word}" names no dimension. Use i, t, l (duration), o, d (decibels), p, x, y or z.`;
  if (verb.startsWith('tt')) return command('step', amount, PLACE + first, STEP + first);
  if (!verb.startsWith('rv')) return command(CHANGES[verb[0]], amount, PARTS[verb[1]] + first);
  if (first === second) return `"${word}" must turn from one dimension towards another, as rvto1.57 does.`;
  return command('rotate', amount, HEADING + first, HEADING + second);
}
