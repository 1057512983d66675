/** What a node inherits from above beside its matrix: variables, and what its random numbers come from. */
import type { Placement } from '../api/arrangement.ts';
import type { Random } from '../api/context.ts';
import type { Property, Value, Values } from '../api/properties.ts';
import { evaluate, type Lookup } from '../expression/expression.ts';
import { quoted, suggestion } from '../expression/nearest.ts';
import { DEFINITION, USE } from '../graph/piece.ts';
import { InputError } from '../graph/problem.ts';
import { readValue } from '../graph/values.ts';
import { ScoreTable } from '../score/table.ts';
import type { Linked } from './link.ts';
import { mix, randomFrom } from './random.ts';

type Variables = Readonly<Record<string, number>>;

export interface Scope {
  readonly seed: number;
  readonly variation: number;
  readonly variables: Variables;
  /** What a Use gives the Definition directly beneath it. */
  readonly given?: Variables;
  /** The inputs and published values of a performance. */
  readonly live?: Lookup;
  /** Events carry their origins. */
  readonly trace: boolean;
}

export const rootScope = (seed: number, trace: boolean): Scope => ({ seed, variation: 0, variables: {}, trace });

export const lookUp = (scope: Scope, name: string): number | undefined =>
  Object.hasOwn(scope.variables, name) ? scope.variables[name] : scope.live?.(name);

/** The part of the scope that makes a difference to a node. */
export function scopeKey(linked: Linked, scope: Scope): string {
  let key = scope.trace ? 't' : '';
  if (linked.random) key += `${scope.seed}:${scope.variation}`;
  for (const name of linked.names) key += `,${lookUp(scope, name)}`;
  return scope.given ? key + JSON.stringify(scope.given) : key;
}

export function placedScope(scope: Scope, { variables, variation }: Placement): Scope {
  if (!variables && variation === undefined) return scope;
  return {
    ...scope,
    variables: { ...scope.variables, ...variables },
    variation: variation === undefined ? scope.variation : mix(scope.variation, variation),
  };
}

/** A node has separate streams, so that a `random()` in a property does not move the draws of its own code. */
export const STREAM = { code: 0, properties: 1, keyed: 2 } as const;

export function valuesIn({ own }: Linked, scope: Scope): Values {
  const values: Record<string, Value<Property>> = { ...own.values };
  for (const name in values) {
    const value = values[name];
    if (value instanceof ScoreTable) values[name] = value.copy();
  }
  own.varying.forEach(([name, spec, written]) => {
    let random: Random | undefined;
    const draw = (): number => {
      random ??= randomFrom(
        scope.seed,
        own.seed,
        scope.variation,
        STREAM.properties,
        ...[...name].map((letter) => letter.charCodeAt(0)),
      );
      return random.next();
    };
    values[name] = readValue(name, spec, written, (text) =>
      evaluate(text, (variable) => lookUp(scope, variable), draw),
    );
  });
  return values;
}

/** The scope of a node's children: a Use hands its arguments to its Definition, which makes them variables. */
export function innerScope(linked: Linked, values: Values, scope: Scope): Scope {
  if (linked.tag === DEFINITION)
    return {
      ...scope,
      given: undefined,
      variables: { ...scope.variables, ...(values.parameters as Variables), ...scope.given },
    };
  if (linked.tag !== USE || !linked.own.type) return scope;
  const [target] = linked.children;
  const names = Object.keys(values.arguments as Variables);
  if (names.length === 0 || !target.own.type || target.broken) return scope;
  const declared = Object.keys((target.tag === DEFINITION && (target.own.values.parameters as Variables)) || {});
  const stray = names.find((name) => !declared.includes(name));
  if (stray !== undefined) {
    const advice = suggestion(stray, declared) || ' Declare it in the parameters of a Definition.';
    throw new InputError(`arguments: ${quoted(String(values.symbol))} has no parameter ${quoted(stray)}.${advice}`, {
      property: 'arguments',
    });
  }
  return { ...scope, given: values.arguments as Variables };
}
