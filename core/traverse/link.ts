/** The graph as the traverser walks it: names resolved, cycles refused, and each node known by its content. */
import type { NodeType } from '../api/node.ts';
import { quoted, suggestion } from '../expression/nearest.ts';
import { Digest } from '../graph/hash.ts';
import { LIMITS, TOO_DEEP } from '../graph/limits.ts';
import {
  DEFINITION,
  type GraphNode,
  type NodeId,
  nameKey,
  nodeLabel,
  nodesByName,
  type Piece,
  USE,
} from '../graph/piece.ts';
import { InputError, isError, type Problem, problemOf } from '../graph/problem.ts';
import type { Plan } from './plan.ts';
import { contentHash, type Prepared, prepare } from './prepare.ts';
import type { FileSource } from './results.ts';
import type { Scope } from './scope.ts';

export interface Linked {
  id: NodeId;
  /** The node's tag. `own.type` is its behaviour. */
  tag: string;
  /** A digest of the node and all beneath it. The same key always gives the same object, and so the same cache. */
  key: string;
  own: Prepared;
  /** What it plays: its wired children but for Definitions, or the target of a Use. */
  children: readonly Linked[];
  references: ReadonlyMap<string, Linked>;
  /** Set when it is muted or outside a solo: the same node sounding, whose length it keeps. */
  sounding?: Linked;
  /** It has an error of its own, and is silent. */
  broken: boolean;
  /** The problems at and beneath it that need no rendering to find. */
  problems: readonly Problem[];
  /** The variables read at or beneath it, and whether anything there is random. */
  names: readonly string[];
  random: boolean;
  live: boolean;
  endless: boolean;
  height: number;
  /** Its share of origins: see origins.ts. */
  size: number;
  /** By the part of the scope that it reads. */
  plans: Map<string, Plan>;
  /** The first scope that it had in the last render to reach it. */
  seen?: { scope: Scope; render: object };
}

const NO_REFERENCES: ReadonlyMap<string, Linked> = new Map();
/** How many states of the piece the cache reaches back, so that undoing an edit costs nothing. */
const GENERATIONS = 3;

export const unite = <T>(lists: readonly (readonly T[])[]): readonly T[] => {
  const filled = lists.filter((list) => list.length > 0);
  return filled.length > 1 ? [...new Set(filled.flat())] : (filled[0] ?? []);
};

/** Values by key, which are forgotten when they have gone unused for some generations. */
class Generations<T> {
  private maps = [new Map<string, T>()];

  advance(): void {
    this.maps = [new Map(), ...this.maps.slice(0, GENERATIONS - 1)];
  }

  get(key: string, make: () => T): T {
    let value: T | undefined;
    for (const map of this.maps) value ??= map.get(key);
    value ??= make();
    this.maps[0].set(key, value);
    return value;
  }
}

/** What outlives one state of the piece. */
export class LinkCache {
  readonly prepared = new Generations<Prepared>();
  readonly linked = new Generations<Linked>();

  constructor(
    readonly types: ReadonlyMap<string, NodeType>,
    readonly files: FileSource,
  ) {}
}

export class LinkedGraph {
  private readonly done = new Map<NodeId, Linked>();
  private readonly soloed = new Map<Linked, Linked | undefined>();
  private readonly path = new Set<NodeId>();
  private byName?: Map<string, GraphNode[]>;
  /** The whole piece, with solos applied. */
  readonly root: Linked;

  constructor(
    readonly piece: Piece,
    readonly cache: LinkCache,
  ) {
    cache.prepared.advance();
    cache.linked.advance();
    const root = this.link(piece.root);
    this.root = this.withSolos(root) ?? root;
  }

  has(name: string): boolean {
    this.byName ??= nodesByName(this.piece);
    return this.byName.has(nameKey(name));
  }

  /** The one node that bears a name. */
  named(name: string): GraphNode {
    this.byName ??= nodesByName(this.piece);
    const found = this.byName.get(nameKey(name)) ?? [];
    if (found.length === 1) return found[0];
    if (found.length > 1) throw new InputError(`${found.length} nodes are named ${quoted(name)}. Rename all but one.`);
    if (nameKey(name) === '') throw new InputError('names no node. Give it the name of the node to play.');
    throw new InputError(
      `no node is named ${quoted(name)}.${suggestion(name, this.byName.keys()) || ' Give a node that name.'}`,
    );
  }

  link(id: NodeId): Linked {
    const known = this.done.get(id);
    if (known) return known;
    const node = this.piece.nodes[id];
    const own = this.cache.prepared.get(contentHash(node), () => this.prepare(node));
    const faults: Problem[] = [];
    let inputs: Inputs = { children: [], references: NO_REFERENCES, dormant: [] };
    this.path.add(id);
    try {
      inputs = this.inputsOf(node, own, faults);
    } catch (error) {
      faults.push(problemOf(error, id));
    }
    this.path.delete(id);
    const sounding = this.assemble(node, own, inputs, faults);
    const linked = own.mute ? this.silenced(sounding) : sounding;
    this.done.set(id, linked);
    return linked;
  }

  private prepare(node: GraphNode): Prepared {
    // The root plays its children together, as a bypassed node does. Its properties are read as settings.
    const isRoot = node.id === this.piece.root;
    return prepare(isRoot ? { ...node, properties: { bypass: 'true' } } : node, this.cache.types);
  }

  private follow(id: NodeId): Linked {
    if (this.path.has(id)) {
      throw new InputError(
        `makes a cycle: ${nodeLabel(this.piece.nodes[id])} would contain itself. Remove this, or move it out of that node.`,
      );
    }
    if (this.path.size > LIMITS.depth) throw new InputError(TOO_DEEP);
    const linked = this.link(id);
    if (linked.height > LIMITS.depth) throw new InputError(TOO_DEEP);
    return linked;
  }

  private inputsOf(node: GraphNode, { type, values, references, problems }: Prepared, faults: Problem[]): Inputs {
    const isUse = node.type === USE && type !== undefined;
    const wired = node.children.map((child) => this.follow(child));
    const playing = wired.filter((child) => child.tag !== DEFINITION);
    const inputs: Inputs = {
      children: playing,
      references: NO_REFERENCES,
      dormant: wired.filter((child) => child.tag === DEFINITION),
    };
    if (!type || problems.some(isError)) return inputs;
    if (isUse || type.kind === 'source') {
      inputs.children = isUse ? [this.follow(this.named(String(values.symbol)).id)] : [];
      if (playing.length > 0) {
        faults.push({
          severity: 'warning',
          message: 'plays no children, so the nodes inside it are silent. Put them beside it in a Group.',
          node: node.id,
        });
      }
    }
    // A name that no node bears is left for the node to report, since it knows where in its text the name stands.
    const names = references.filter((name) => this.has(name));
    if (names.length > 0)
      inputs.references = new Map(names.map((name) => [nameKey(name), this.follow(this.named(name).id)]));
    return inputs;
  }

  private assemble(
    node: GraphNode,
    own: Prepared,
    { children, references, dormant }: Inputs,
    faults: Problem[],
  ): Linked {
    const { type, values } = own;
    const digest = new Digest().add(own.hash);
    for (const child of children) digest.add(child.key);
    for (const [name, reference] of references) digest.add(name).add(reference.key);
    for (const definition of dormant) if (definition.problems.length > 0) digest.add('!').add(definition.key);
    for (const fault of faults) digest.add(fault.message);
    for (const name in type?.properties) {
      if (type.properties[name].type === 'file' && values[name])
        digest.add(this.cache.files.stamp(String(values[name])));
    }
    const key = digest.text();
    return this.cache.linked.get(key, () => {
      const inputs = references.size === 0 ? children : [...children, ...references.values()];
      let broken = faults.some(isError) || (type !== undefined && own.problems.some(isError));
      let live = children.some((child) => child.live);
      let endless = children.some((child) => child.endless);
      try {
        if (!broken && (type?.kind === 'arranger' || type?.kind === 'source')) {
          live ||= Boolean(type.live?.(values));
          endless =
            live &&
            Boolean(
              type.endless?.(
                values,
                children.map((child) => child.endless),
              ) ?? endless,
            );
        }
      } catch (error) {
        faults.push(problemOf(error, node.id));
        broken = true;
      }
      return {
        id: node.id,
        tag: node.type,
        key,
        own,
        children,
        references,
        broken,
        plans: new Map(),
        problems: unite([own.problems, faults, ...[...inputs, ...dormant].map((input) => input.problems)]),
        names: unite([[...own.names], ...inputs.map((input) => input.names)]),
        random: own.random || inputs.some((input) => input.random),
        live: live && !broken,
        endless: endless && !broken,
        height: 1 + inputs.reduce((most, input) => Math.max(most, input.height), 0),
        size: 1 + inputs.reduce((sum, input) => sum + input.size, 0),
      };
    });
  }

  private silenced(sounding: Linked): Linked {
    const key = `~${sounding.key}`;
    return this.cache.linked.get(key, () => ({
      ...sounding,
      key,
      sounding,
      plans: new Map(),
      problems: sounding.problems.map((problem): Problem => ({ ...problem, severity: 'warning' })),
    }));
  }

  /** The node with all beneath it silenced that leads to no soloed node; undefined if there is none there. */
  private withSolos(linked: Linked): Linked | undefined {
    if (linked.own.solo) return linked;
    if (linked.sounding || this.soloed.has(linked)) return this.soloed.get(linked);
    const kept = linked.children.map((child) => this.withSolos(child));
    let result: Linked | undefined;
    if (kept.some(Boolean)) {
      const children = linked.children.map((child, i) => kept[i] ?? this.silenced(child));
      const key = `solo ${linked.key}`;
      result = this.cache.linked.get(key, () => ({ ...linked, key, children, plans: new Map() }));
    }
    this.soloed.set(linked, result);
    return result;
  }
}

interface Inputs {
  children: Linked[];
  references: ReadonlyMap<string, Linked>;
  /** Definitions, which are silent where they stand. */
  dormant: Linked[];
}
