/** Everything that an expression may use. Each takes and gives plain numbers, in constant time. */
import { decibelsOfVelocity, hertzOfOctave, octaveOfHertz, octaveOfKey } from '../api/space.ts';

/** Comparisons forgive rounding, so that `octave == 8 + 1/12` holds for a C sharp however it was reached. */
const near = (a: number, b: number): boolean =>
  a === b || (Number.isFinite(a - b) && Math.abs(a - b) <= 1e-9 * Math.max(1, Math.abs(a), Math.abs(b)));

function mod(a: number, b: number): number {
  if (b === 0) return a;
  const turns = a / b;
  return Math.abs(turns - Math.round(turns)) < 1e-9 ? 0 : a - b * Math.floor(turns);
}

export const CONSTANTS = new Map(
  Object.entries({
    pi: Math.PI,
    π: Math.PI,
    tau: 2 * Math.PI,
    e: Math.E,
    phi: (1 + Math.sqrt(5)) / 2,
    true: 1,
    false: 0,
  }),
);

/** By the names that mathjs gives its operators. `and` and `or` are not here, as they may skip their second operand. */
export const OPERATORS = new Map<string, (a: number, b: number) => number>(
  Object.entries({
    add: (a, b) => a + b,
    subtract: (a, b) => a - b,
    multiply: (a, b) => a * b,
    divide: (a, b) => a / b,
    pow: (a, b) => a ** b,
    mod,
    unaryMinus: (a) => -a,
    unaryPlus: (a) => a,
    not: (a) => Number(!a),
    xor: (a, b) => Number(!a !== !b),
    equal: (a, b) => Number(near(a, b)),
    unequal: (a, b) => Number(!near(a, b)),
    smaller: (a, b) => Number(a < b && !near(a, b)),
    larger: (a, b) => Number(a > b && !near(a, b)),
    smallerEq: (a, b) => Number(a < b || near(a, b)),
    largerEq: (a, b) => Number(a > b || near(a, b)),
  } satisfies Record<string, (a: number, b: number) => number>),
);

export interface NumericFunction {
  least: number;
  most: number;
  /** It is called with a uniform draw from [0, 1) before its arguments. */
  draws?: boolean;
  apply(...values: number[]): number;
}

const takes = (least: number, most: number, apply: NumericFunction['apply']): NumericFunction => ({
  least,
  most,
  apply,
});
const draws = (least: number, most: number, apply: NumericFunction['apply']): NumericFunction => ({
  least,
  most,
  apply,
  draws: true,
});
const between = (draw: number, a = 1, b?: number): number => (b === undefined ? draw * a : a + draw * (b - a));

const PLAIN = [
  'abs',
  'sign',
  'sqrt',
  'cbrt',
  'exp',
  'log2',
  'log10',
  'sin',
  'cos',
  'tan',
  'asin',
  'acos',
  'atan',
  'sinh',
  'cosh',
  'tanh',
] as const;

export const FUNCTIONS = new Map<string, NumericFunction>([
  ...PLAIN.map((name) => [name, takes(1, 1, Math[name])] as const),
  ...Object.entries({
    floor: takes(1, 1, (a) => Math.floor(a + 1e-9)),
    ceil: takes(1, 1, (a) => Math.ceil(a - 1e-9) + 0),
    round: takes(1, 2, (a, digits = 0) => Math.floor(a * 10 ** digits + 0.5 + 1e-9) / 10 ** digits),
    log: takes(1, 2, (a, base = Math.E) => Math.log(a) / Math.log(base)),
    pow: takes(2, 2, Math.pow),
    mod: takes(2, 2, mod),
    atan2: takes(2, 2, Math.atan2),
    hypot: takes(1, 64, Math.hypot),
    min: takes(1, 64, Math.min),
    max: takes(1, 64, Math.max),
    clamp: takes(3, 3, (a, low, high) => Math.min(high, Math.max(low, a))),
    at: takes(2, 257, (index, ...list) => list[mod(Math.floor(index + 1e-9), list.length)]),
    fromKey: takes(1, 1, octaveOfKey),
    fromHertz: takes(1, 1, octaveOfHertz),
    toHertz: takes(1, 1, hertzOfOctave),
    fromVelocity: takes(1, 1, decibelsOfVelocity),
    random: draws(0, 2, between),
    randomInt: draws(1, 2, (draw, a, b) => Math.floor(between(draw, a, b))),
    pick: draws(1, 256, (draw, ...list) => list[Math.floor(draw * list.length)]),
  }),
]);
