/** A node's own seed, where it states none. */
import type { Declared } from '../api/node.ts';
import { plainNumber } from '../expression/expression.ts';
import { SHARED_PROPERTIES } from './declarations.ts';
import { Digest } from './hash.ts';
import type { GraphNode } from './piece.ts';

const DRAW = /\b(random|randomInt|pick)\s*\(/;

export const callsRandom = (node: GraphNode): boolean =>
  Object.values(node.properties).some((text) => DRAW.test(text)) ||
  node.rows.some((row) => row.includes('(') && DRAW.test(row));

/** How a value was spelt must not matter: `0,50` and `0.5` are the same. */
const plainly = (text: string): string =>
  text
    .normalize('NFC')
    .toLowerCase()
    .replace(/(\d),(\d)/g, '$1.$2')
    .split(/[\s,;[\]]+/)
    .filter(Boolean)
    .map((word) => plainNumber(word) ?? word)
    .join(' ');

/** It comes from the node's own values, so that its name, its place and other nodes have no bearing on it. */
export function impliedSeed(node: GraphNode): number {
  const own = Object.keys(node.properties).filter((name) => !Object.hasOwn(SHARED_PROPERTIES, name));
  const values = own.sort().map((name) => `${name}=${plainly(node.properties[name])}`);
  const texts = [node.type, ...values, ...node.rows.slice(0, 64).map(plainly)];
  return texts.reduce((digest, text) => digest.add(text), new Digest()).number() % 1_000_000;
}

export const isRandom = (node: GraphNode, declaration: Declared | undefined): boolean =>
  Boolean(declaration?.random) || callsRandom(node);

/** Random nodes that are written alike would draw alike, so each after the first is given a seed of its own. */
export function seedTwins(nodes: Record<string, GraphNode>, declarations: ReadonlyMap<string, Declared>): void {
  const seen = new Map<number, number>();
  for (const node of Object.values(nodes)) {
    if (node.properties.seed !== undefined || !isRandom(node, declarations.get(node.type))) continue;
    const seed = impliedSeed(node);
    const earlier = seen.get(seed) ?? 0;
    seen.set(seed, earlier + 1);
    if (earlier > 0) nodes[node.id] = { ...node, properties: { ...node.properties, seed: String(seed + earlier) } };
  }
}

/** An implied seed would change with the node's values, and reroll it. This states it, for an edit to start from. */
export const withSeed = (node: GraphNode): GraphNode =>
  node.properties.seed === undefined
    ? { ...node, properties: { ...node.properties, seed: String(impliedSeed(node)) } }
    : node;
