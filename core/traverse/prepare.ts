/** What can be known of one node from its own text, before it is linked or rendered. */
import type { NodeType } from '../api/node.ts';
import type { Properties, Property, Value, Values } from '../api/properties.ts';
import { type Expression, evaluate, parseExpression, plainNumber } from '../expression/expression.ts';
import { nearest, quoted, suggestion } from '../expression/nearest.ts';
import { IDENTITY_ROWS } from '../graph/cells.ts';
import { rowsPropertyOf, SHARED_PROPERTIES } from '../graph/declarations.ts';
import { Digest } from '../graph/hash.ts';
import type { GraphNode } from '../graph/piece.ts';
import { InputError, isError, type Problem, problemOf } from '../graph/problem.ts';
import { impliedSeed } from '../graph/seeds.ts';
import { constantValue, readValue, textOf, type Written } from '../graph/values.ts';

export interface Prepared {
  /** Equal for nodes that render alike, whatever their names and positions. */
  hash: string;
  /** Undefined for the node of a missing plugin, and for one that is bypassed. */
  type: NodeType | undefined;
  /** Exact for constant properties; for the others, a stand-in until there is a scope. */
  values: Values;
  /** The properties that read variables or draw random numbers. */
  varying: [name: string, spec: Property, written: Written][];
  /** The variables that it may read. */
  names: Set<string>;
  /** The nodes that it reads by name. */
  references: readonly string[];
  random: boolean;
  seed: number;
  mute: boolean;
  solo: boolean;
  absolute: boolean;
  problems: Problem[];
}

const hashes = new WeakMap<GraphNode, string>();

export function contentHash(node: GraphNode): string {
  let hash = hashes.get(node);
  if (hash === undefined) {
    const digest = new Digest().add(node.id).add(node.type);
    for (const name in node.properties) if (name !== 'folded') digest.add(name).add(node.properties[name]);
    digest.add('[');
    node.rows.forEach((row, index) => void digest.add(row === IDENTITY_ROWS[index] ? ']' : row));
    hash = digest.text();
    hashes.set(node, hash);
  }
  return hash;
}

/** Warnings for what a declaration has no place for. It is kept, and saved. */
export function strayParts(node: GraphNode, properties: Properties): Problem[] {
  const problems: Problem[] = [];
  for (const property in node.properties) {
    if (Object.hasOwn(properties, property) || Object.hasOwn(SHARED_PROPERTIES, property)) continue;
    const known = [...Object.keys(properties), 'name', ...Object.keys(SHARED_PROPERTIES)];
    const message =
      property === 'position'
        ? 'position must be two numbers, as in [120 40], and is ignored.'
        : `has no property ${quoted(property)}, so it is ignored. The nearest is "${nearest(property, known)?.name}".`;
    problems.push({ severity: 'warning', message, node: node.id, property });
  }
  if (node.rows.length > 0 && rowsPropertyOf({ properties }) === undefined) {
    problems.push({
      severity: 'warning',
      message: 'takes no rows of numbers, so they are ignored.',
      node: node.id,
      row: 0,
    });
  }
  return problems;
}

function readProperty(prepared: Prepared, name: string, spec: Property, written: Written): Value<Property> {
  let varies = false;
  const note = (expression: Expression): void => {
    for (const variable of expression.names) prepared.names.add(variable);
    prepared.random ||= expression.random;
  };
  const number = (text: string): number => {
    const expression = plainNumber(text) === undefined && /[\p{L}_]/u.test(text) ? parseExpression(text) : undefined;
    if (!expression || (expression.names.length === 0 && !expression.random)) return evaluate(text);
    note(expression);
    varies = true;
    try {
      return evaluate(text, undefined, () => 0.5);
    } catch {
      return spec.type === 'number' ? (spec.default ?? 1) : 0;
    }
  };
  try {
    const value = readValue(name, spec, written, number);
    if (spec.type === 'expression' && value !== '') note(expressionOf(name, value as string));
    return value;
  } catch (error) {
    // A stand-in may be out of range where the true value is not.
    if (varies && spec.type === 'number') return spec.default;
    throw error;
  } finally {
    if (varies) prepared.varying.push([name, spec, written]);
  }
}

export function inProperty<T>(property: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError
      ? new InputError(`${property}: ${error.message}`, { ...error.place, property })
      : error;
  }
}

const expressionOf = (property: string, text: string): Expression => inProperty(property, () => parseExpression(text));

/** `absent` says, by type in lower case, why a plugin that is installed was not loaded. */
export type NodeTypes = ReadonlyMap<string, NodeType> & { absent?: ReadonlyMap<string, string> };

export function prepare(node: GraphNode, types: NodeTypes): Prepared {
  const problems: Problem[] = [];
  const shared = <Name extends keyof typeof SHARED_PROPERTIES>(
    name: Name,
  ): Value<(typeof SHARED_PROPERTIES)[Name]> | undefined => {
    try {
      return name in node.properties ? constantValue(name, SHARED_PROPERTIES[name], node.properties[name]) : undefined;
    } catch (error) {
      problems.push(problemOf(error, node.id));
      return undefined;
    }
  };
  const bypass = shared('bypass');
  const type = bypass ? undefined : types.get(node.type);
  const values: Record<string, Value<Property>> = {};
  const prepared: Prepared = {
    hash: contentHash(node),
    type,
    values,
    varying: [],
    references: [],
    problems,
    seed: 0,
    names: new Set(type?.reads),
    random: Boolean(type?.random),
    mute: shared('mute') ?? false,
    solo: shared('solo') ?? false,
    absolute: type?.kind === 'processor' && (shared('absolute') ?? type.absolute ?? false),
  };
  if (!type && !bypass) {
    const message =
      types.absent?.get(node.type.toLowerCase()) ??
      `is not a node type that Tacet knows. Install the plugin that provides ${node.type}.${suggestion(node.type, types.keys())}`;
    problems.push({ severity: 'error', message, node: node.id });
  }
  if (!type) return prepared;
  for (const [name, spec] of Object.entries(type.properties)) {
    try {
      values[name] = readProperty(prepared, name, spec, textOf(node, name, spec));
    } catch (error) {
      problems.push(problemOf(error, node.id));
    }
  }
  try {
    // A name that it reads may be a variable as well as a node.
    if (!problems.some(isError)) prepared.references = type.references?.(values) ?? [];
    for (const name of prepared.references) prepared.names.add(name);
  } catch (error) {
    problems.push(problemOf(error, node.id));
  }
  problems.push(...strayParts(node, type.properties));
  prepared.seed = shared('seed') ?? (prepared.random ? impliedSeed(node) : 0);
  return prepared;
}
