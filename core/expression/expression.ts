/** Expressions are parsed by mathjs, checked against an allow-list and compiled to closures. mathjs never evaluates. */
import type * as math from 'mathjs';
import { create, parseDependencies } from 'mathjs/number';
import { InputError, messageOf } from '../graph/problem.ts';
import { octaveOfName } from '../theory/pitch.ts';
import { CONSTANTS, FUNCTIONS, OPERATORS } from './functions.ts';
import { quoted, suggestion } from './nearest.ts';

export type Evaluator = (values: ArrayLike<number>) => number;
export type Lookup = (name: string) => number | undefined;

export interface Expression {
  /** The variables that it may read. */
  readonly names: readonly string[];
  /** It draws random numbers. */
  readonly random: boolean;
  /** `variables` come as the evaluator's values, in that order; other names are asked of `outer` each time. */
  bind(variables: readonly string[], outer?: Lookup, draw?: () => number): Evaluator;
}

interface Binding {
  variables: readonly string[];
  outer?: Lookup;
  draw?: () => number;
}

type Binder = (binding: Binding) => Evaluator;

const LONGEST = 4000;
const DEEPEST = 200;
/** mathjs takes # for the start of a comment, so a sharp in a note name is spelt out for it. */
const SHARP = '_sharp_';

let parser: math.MathJsInstance | undefined;

function treeOf(text: string): math.MathNode {
  if (text.length > LONGEST)
    throw new InputError(`${quoted(text)} is past the limit of ${LONGEST} characters. Shorten it.`);
  const spelt = text
    .replace(/\b([A-G])[#♯](\d)/g, `$1${SHARP}$2`)
    .replace(/\b([A-G])♭(\d)/g, '$1b$2')
    .replace(/[−–]/g, '-')
    .replace(/×/g, '*')
    .replace(/&&/g, ' and ')
    .replace(/\|\|/g, ' or ')
    .replace(/\s/g, ' ');
  try {
    if (spelt.replace(/"[^"]*"/g, '').includes('#')) throw new Error('a # belongs in a note name such as F#4');
    parser ??= create({ parseDependencies });
    return parser.parse(spelt);
  } catch (error) {
    const reason =
      error instanceof RangeError ? 'it is nested too deeply' : messageOf(error).replace(/ \(char \d+\)/, '');
    const offset = Math.min(text.length, ((error as { char?: number }).char ?? 1) - 1);
    throw new InputError(
      `${quoted(text)} is not a number or an expression: ${reason.replace(/^./, (c) => c.toLowerCase())}.`,
      { offset },
    );
  }
}

class Compiler {
  readonly names = new Set<string>();
  random = false;

  constructor(private readonly text: string) {}

  compile(node: math.MathNode, depth: number): Binder {
    if (depth > DEEPEST) this.refuse(`more than ${DEEPEST} levels`);
    const inner = (part: math.MathNode): Binder => this.compile(part, depth + 1);
    switch (node.type) {
      case 'ConstantNode': {
        const { value } = node as math.ConstantNode<number>;
        if (typeof value !== 'number' && typeof value !== 'boolean') this.refuse('something that is no number');
        const number = Number(value);
        return () => () => number;
      }
      case 'ParenthesisNode':
        return inner((node as math.ParenthesisNode).content);
      case 'SymbolNode':
        return this.symbol((node as math.SymbolNode).name.replace(SHARP, '#'));
      case 'OperatorNode': {
        const { fn, op, args } = node as math.OperatorNode;
        return this.operator(fn, op, args.map(inner));
      }
      case 'RelationalNode': {
        const { conditionals, params } = node as math.RelationalNode;
        const parts = params.map(inner);
        return conditionals
          .map((name, i) => this.operator(name, name, [parts[i], parts[i + 1]]))
          .reduce((left, right) => this.operator('and', 'and', [left, right]));
      }
      case 'ConditionalNode': {
        const { condition, trueExpr, falseExpr } = node as math.ConditionalNode;
        const parts = [condition, trueExpr, falseExpr].map(inner);
        return (binding) => {
          const [test, yes, no] = parts.map((part) => part(binding));
          return (values) => (test(values) ? yes(values) : no(values));
        };
      }
      case 'FunctionNode':
        return this.call(node as math.FunctionNode, inner);
      case 'AssignmentNode':
        return this.refuse('"=" (compare with "==")');
      default:
        return this.refuse(`a construct (${node.type.replace('Node', '').toLowerCase()})`);
    }
  }

  private refuse(what: string): never {
    throw new InputError(`${quoted(this.text)} holds ${what}, which an expression may not.`);
  }

  private symbol(name: string): Binder {
    const constant = CONSTANTS.get(name) ?? (/^[A-G]/.test(name) ? octaveOfName(name) : undefined);
    // A parameter may be called `e` or `A1`, so constants are asked for too.
    this.names.add(name);
    return ({ variables, outer }) => {
      const index = variables.indexOf(name);
      if (index >= 0) return (values) => values[index];
      if (outer?.(name) !== undefined) return () => outer(name) ?? 0;
      if (constant !== undefined) return () => constant;
      const hint = /^pass(es)?$/.test(name)
        ? ' It is known only beneath a Repeat.'
        : suggestion(name, [...variables, ...CONSTANTS.keys(), 'pass', 'passes']);
      throw new InputError(`${quoted(name)} is not a number or a name known here.${hint}`, {
        offset: Math.max(0, this.text.indexOf(name)),
      });
    };
  }

  private operator(name: string, sign: string, operands: Binder[]): Binder {
    const apply = OPERATORS.get(name);
    if (!apply && name !== 'and' && name !== 'or') this.refuse(`"${sign}"`);
    return (binding) => {
      const [a, b] = operands.map((operand) => operand(binding));
      if (apply) return b ? (values) => apply(a(values), b(values)) : (values) => apply(a(values), 0);
      return name === 'and'
        ? (values) => (a(values) && b(values) ? 1 : 0)
        : (values) => (a(values) || b(values) ? 1 : 0);
    };
  }

  private call({ fn, args }: math.FunctionNode, inner: (part: math.MathNode) => Binder): Binder {
    if (fn.type !== 'SymbolNode') this.refuse('a method call');
    const label = (args[0] as math.ConstantNode<string> | undefined)?.value;
    if (fn.name === 'input' && args.length === 1 && typeof label === 'string') {
      this.names.add(label);
      return ({ outer }) =>
        () =>
          outer?.(label) ?? 0;
    }
    const found = FUNCTIONS.get(fn.name);
    if (!found)
      throw new InputError(
        `${quoted(fn.name)} is not a function that an expression may use.${suggestion(fn.name, FUNCTIONS.keys())}`,
      );
    const { least, most, draws, apply } = found;
    if (args.length < least || args.length > most) {
      throw new InputError(
        `${fn.name} takes ${least === most ? least : `${least} to ${most}`} numbers, not ${args.length}.`,
      );
    }
    this.random ||= Boolean(draws);
    const operands = args.map(inner);
    return (binding) => {
      const parts = operands.map((operand) => operand(binding));
      if (draws) {
        if (!binding.draw) throw new InputError(`${fn.name}() cannot be used here.`);
        parts.unshift(binding.draw);
      }
      const [a, b] = parts;
      if (parts.length === 1) return (values) => apply(a(values));
      if (parts.length === 2) return (values) => apply(a(values), b(values));
      return (values) => apply(...parts.map((part) => part(values)));
    };
  }
}

const parsed = new Map<string, Expression>();

export function parseExpression(text: string): Expression {
  const known = parsed.get(text);
  if (known) return known;
  const compiler = new Compiler(text);
  // A comma between digits is a decimal comma unless there is a call whose arguments it could part.
  const binder = compiler.compile(treeOf(/\w\s*\(/.test(text) ? text : text.replace(/(\d),(\d)/g, '$1.$2')), 0);
  const expression: Expression = {
    names: [...compiler.names],
    random: compiler.random,
    bind: (variables, outer, draw) => binder({ variables, outer, draw }),
  };
  if (parsed.size > 10_000) parsed.clear();
  parsed.set(text, expression);
  return expression;
}

const DECIMAL = /^[-+]?(\d+(\.\d*)?|\.\d+)([eE][-+]?\d+)?$/;
const FRACTION = /^(-?\d+)\/(\d+)$/;

/** The value of a decimal or a fraction, which nearly all numbers are. They need no parser. */
export function plainNumber(text: string): number | undefined {
  if (DECIMAL.test(text)) return Number(text);
  const fraction = FRACTION.exec(text);
  return fraction ? Number(fraction[1]) / Number(fraction[2]) : undefined;
}

function expressionValue(text: string, outer?: Lookup, draw?: () => number): number {
  if (/^[-+]?[1-9]\d{0,2}(,\d{3})+$/.test(text)) {
    const readings = text.split(',').length > 2 ? '' : ` or ${text.replace(',', '.')}`;
    throw new InputError(
      `${quoted(text)} is ambiguous: a comma may mark decimals or thousands. Write ${text.replaceAll(',', '')}${readings}.`,
    );
  }
  return parseExpression(text).bind([], outer, draw)([]);
}

/** The finite value of a number or an expression. */
export function evaluate(text: string, outer?: Lookup, draw?: () => number): number {
  const value = plainNumber(text) ?? expressionValue(text, outer, draw);
  if (!Number.isFinite(value)) throw new InputError(`${quoted(text)} comes to ${value}, and must be a finite number.`);
  return value;
}

export const evaluateConstant = (text: string): number => evaluate(text.trim());
