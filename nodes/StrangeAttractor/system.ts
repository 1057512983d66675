/** The dynamical systems that Sprott's codes name. */

/** X, Y, Z and W. Those that a system lacks stay 0. */
export type State = Float64Array;

export interface Family {
  name: string;
  /** How many variables feed back into the next step. */
  dimensions: number;
  /** How many variables it gives. */
  outputs: number;
  coefficients: number;
  stepper(coefficients: readonly number[]): Stepper;
}

/** Writes into `next` the state after step number `step`, counted from 1. */
export type Stepper = (state: State, next: State, step: number) => void;

export interface System extends Family {
  code: string;
  step: Stepper;
}

/** The steps that pass before the orbit is taken to lie on the attractor. */
export const SETTLING = 999;

const EULER_STEP = 0.1;
const ESCAPE = 1e6;
const ORDERS = ['quadratic', 'cubic', 'quartic', 'quintic'];

/** The factors of each term, in nested order: 1, x, xx, xy, y, yy. */
function termsOf(dimensions: number, order: number, factors: number[] = []): number[][] {
  const terms = [factors];
  for (let next = factors.at(-1) ?? 0; next < dimensions && factors.length < order; next++)
    terms.push(...termsOf(dimensions, order, [...factors, next]));
  return terms;
}

function polynomial(dimensions: number, order: number, flow: boolean): Family {
  const terms = termsOf(dimensions, order);
  return {
    name: `${dimensions}D ${ORDERS[order - 2]} ${flow ? 'flow' : 'map'}`,
    dimensions,
    outputs: dimensions,
    coefficients: dimensions * terms.length,
    // Chaos magnifies rounding, so only this order of products and sums gives the notes that Silence gave.
    stepper: (coefficients) => (state, next) => {
      for (let variable = 0, at = 0; variable < dimensions; variable++) {
        let sum = 0;
        for (const factors of terms) {
          let product = coefficients[at++];
          for (let i = 0; i < factors.length; i++) product *= state[factors[i]];
          sum += product;
        }
        next[variable] = flow ? state[variable] + EULER_STEP * sum : sum;
      }
    },
  };
}

const ABSOLUTE_VALUES: Family = {
  name: 'absolute-value map',
  dimensions: 2,
  outputs: 4,
  coefficients: 10,
  stepper: (a) => (state, next, step) => {
    const x = state[0];
    const y = state[1];
    next[0] = a[0] + a[1] * x + a[2] * y + a[3] * Math.abs(x) + a[4] * Math.abs(y);
    next[1] = a[5] + a[6] * x + a[7] * y + a[8] * Math.abs(x) + a[9] * Math.abs(y);
    next[2] = x * x + y * y;
    // What an integer division in Silence made of a ramp.
    next[3] = step === 1000 ? 1 : 0;
  },
};

export function familyOf(letter: string): Family | undefined {
  if (!/^[A-Y]$/.test(letter)) return undefined;
  if (letter === 'Y') return ABSOLUTE_VALUES;
  const place = letter.charCodeAt(0) - 'A'.charCodeAt(0);
  const flow = place >= 16;
  return polynomial(Math.floor(place / 4) + (flow ? -1 : 1), 2 + (place % 4), flow);
}

/** Without spaces or the NUL that Silence left at its end, and in capitals if it was typed without any. */
export function cleanCode(text: string): string {
  const code = text.replace(/[\s\p{Cc}]/gu, '');
  return /[A-Z]/.test(code) ? code : code.toUpperCase();
}

export function systemIn(family: Family, code: string): System {
  const coefficients = [...code.slice(1)].map((letter) => (letter.charCodeAt(0) - 'M'.charCodeAt(0)) / 10);
  return { ...family, code, step: family.stepper(coefficients) };
}

/** The system that a code names, or what is wrong with the code. */
export function systemOf(text: string): System | string {
  const code = cleanCode(text);
  const family = familyOf(code.charAt(0));
  if (!family) return 'code must start with a letter from A to Y. Press Search to find one.';
  const stray = /[^!-~]/u.exec(code);
  if (stray) return `code holds "${stray[0]}", which is no coefficient. Use the letters A to Y.`;
  if (code.length - 1 < family.coefficients)
    return `code has ${code.length - 1} letters after ${code[0]}, and a ${family.name} needs ${family.coefficients}. Add the rest, or press Search.`;
  return systemIn(family, code);
}

export const startOf = ({ dimensions }: Family): State => new Float64Array(4).fill(0.05, 0, dimensions);

export const hasEscaped = (state: State): boolean =>
  !(Math.abs(state[0]) + Math.abs(state[1]) + Math.abs(state[2]) + Math.abs(state[3]) <= ESCAPE);
