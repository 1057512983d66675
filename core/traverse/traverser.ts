/** Renders pieces. Keep one for as long as a piece is edited: it remembers what the edits left untouched. */
import type { ActionResult, NodeType } from '../api/node.ts';
import { quoted } from '../expression/nearest.ts';
import { PIECE_PROPERTIES } from '../graph/declarations.ts';
import type { NodeId, Piece } from '../graph/piece.ts';
import { InputError, type Problem } from '../graph/problem.ts';
import { settingsOf } from '../graph/settings.ts';
import { InputValues } from '../live/inputs.ts';
import { renderLive } from '../live/render.ts';
import type { OriginTree } from '../score/origins.ts';
import { ScoreTable } from '../score/table.ts';
import { contextOf } from './context.ts';
import { startingBefore } from './cut.ts';
import { LinkCache, type Linked, LinkedGraph } from './link.ts';
import { realiseChecked } from './overflow.ts';
import { faultOf, Planner } from './planner.ts';
import { strayParts } from './prepare.ts';
import type { FileSource, NodeReport, Rendering, RenderOptions } from './results.ts';
import { rootScope, type Scope, scopeKey, valuesIn } from './scope.ts';
import { Sorter } from './sorter.ts';
import { thumbnailOf } from './thumbnail.ts';

export { Cancelled } from './planner.ts';

/** The seconds of a live node that its report is made from. */
const GLIMPSE = 8;

function originTree(root: Linked): OriginTree {
  const nodes: OriginTree['nodes'] = {};
  const seen = new Set([root]);
  for (const { id, size, children, references } of seen) {
    const inputs = [...children, ...references.values()];
    nodes[id] = { size, inputs: inputs.map((input) => input.id) };
    for (const input of inputs) seen.add(input);
  }
  return { root: root.id, nodes };
}

const distinct = (problems: readonly Problem[]): Problem[] => [
  ...new Map(problems.map((problem) => [`${problem.node} ${problem.message}`, problem])).values(),
];

export class Traverser {
  private readonly cache: LinkCache;
  private readonly planner: Planner;
  private readonly sorter = new Sorter();
  private graph?: LinkedGraph;
  private trace = false;

  constructor(types: ReadonlyMap<string, NodeType>, files: FileSource) {
    this.cache = new LinkCache(types, files);
    this.planner = new Planner(files);
  }

  private linked(piece: Piece): LinkedGraph {
    if (this.graph?.piece !== piece) this.graph = new LinkedGraph(piece, this.cache);
    return this.graph;
  }

  /** A node that is looked at alone has the variables that it had in the piece. */
  private scopeOf(graph: LinkedGraph, linked: Linked, seed: number): Scope {
    const live = graph.root.live ? new InputValues(graph).lookUp : undefined;
    return { ...(linked.seen?.scope ?? rootScope(seed, false)), given: undefined, seed, live, trace: this.trace };
  }

  render(piece: Piece, options: RenderOptions = {}): Rendering {
    const problems = strayParts(piece.nodes[piece.root], PIECE_PROPERTIES);
    const settings = settingsOf(piece, problems);
    const seed = options.seed ?? settings.seed;
    // Files may have changed though the piece has not.
    this.graph = undefined;
    const graph = this.linked(piece);
    if (options.node === undefined || options.trace) this.trace = Boolean(options.trace);
    const linked = options.node === undefined ? graph.root : graph.link(options.node);
    const scope = options.node === undefined ? rootScope(seed, this.trace) : this.scopeOf(graph, linked, seed);
    this.planner.begin(options.onProgress);
    const alone = this.alone(graph, linked, scope, options);
    return {
      ...alone,
      problems: distinct([...problems, ...alone.problems]),
      origins: options.trace ? originTree(linked) : undefined,
    };
  }

  private alone(graph: LinkedGraph, linked: Linked, scope: Scope, options: RenderOptions): Rendering {
    const { live, endless } = linked;
    const { until } = options;
    try {
      if (live) {
        const performed = renderLive(graph, this.planner, linked, scope, options);
        performed.score.sortByTime();
        return { ...performed, live, endless };
      }
      const plan = this.planner.plan(linked, scope);
      const sorter = options.node === undefined ? this.sorter : new Sorter();
      const outcome = options.unordered ? realiseChecked(plan, scope.trace) : sorter.realise(plan, scope.trace);
      const problems = [...linked.problems, ...plan.problems, ...outcome.problems];
      const score = until === undefined ? outcome.score : startingBefore(outcome.score, until);
      // Beneath an absolute processor, a length measured alone says nothing of the piece.
      const length = Math.max(score.end(), plan.absolute ? 0 : Math.min(plan.length(), until ?? Infinity));
      const ownLength = options.node === undefined ? undefined : plan.length();
      return { score, length, ownLength, problems, live, endless };
    } catch (error) {
      return {
        score: new ScoreTable(),
        length: 0,
        problems: [...linked.problems, faultOf(error, linked.id)],
        live,
        endless,
      };
    }
  }

  /** Reports on those of these nodes whose stamp is no longer the one given. */
  describe(
    piece: Piece,
    stamps: Readonly<Record<NodeId, string>>,
    onProgress?: RenderOptions['onProgress'],
  ): Record<NodeId, NodeReport> {
    const graph = this.linked(piece);
    const { seed } = settingsOf(piece);
    const reports: Record<NodeId, NodeReport> = {};
    const nodes = Object.keys(stamps)
      .filter((id) => id in piece.nodes)
      .map((id) => (id === piece.root ? graph.root : graph.link(id)));
    this.planner.begin(onProgress);
    // From the top down, so that a node in a part that is not wired in has met its variables.
    for (const node of nodes.sort((a, b) => b.height - a.height)) {
      const linked = node.sounding ?? node;
      const scope = this.scopeOf(graph, linked, seed);
      const connections = this.connectionsOf(graph, linked);
      const stamp = `${linked.key} ${scopeKey(linked, scope)} ${connections.map((connection) => connection.node)}`;
      if (stamp === stamps[linked.id]) continue;
      const { score, length, problems, live, endless } = this.alone(
        graph,
        linked,
        scope,
        linked.live ? { until: GLIMPSE } : { unordered: true },
      );
      reports[linked.id] = {
        stamp,
        live,
        endless,
        connections,
        length,
        count: score.count,
        summary: summaryOf(linked, scope),
        thumbnail: thumbnailOf(score, length),
        problems: distinct(problems.filter((problem) => problem.node === linked.id)),
      };
      score.recycle();
    }
    return reports;
  }

  private connectionsOf(
    graph: LinkedGraph,
    { own: { type, values }, references, broken }: Linked,
  ): NodeReport['connections'] {
    const connections = [...references.values()].map(({ id }): NodeReport['connections'][number] => ({
      node: id,
      direction: 'from',
      label: 'notes',
    }));
    const named = quietly(() => (!broken && type && 'connections' in type ? type.connections?.(values) : undefined));
    for (const connection of named ?? []) {
      const node = quietly(() => graph.named(connection.node).id);
      if (node !== undefined) connections.push({ ...connection, node });
    }
    return connections;
  }

  /** Yields the action's progress. Throws an InputError if the node or the action fails. */
  *action(piece: Piece, id: NodeId, name: string): Generator<number, ActionResult, undefined> {
    const graph = this.linked(piece);
    const node = graph.link(id);
    const linked = node.sounding ?? node;
    const action = linked.own.type?.actions?.[name];
    if (!action) throw new InputError(`has no action ${quoted(name)}.`, { node: id });
    const fault = linked.own.problems.find((problem) => problem.severity === 'error');
    if (fault) throw new InputError(fault.message, fault);
    this.planner.begin();
    const scope = this.scopeOf(graph, linked, Math.floor(Math.random() * 2 ** 32));
    return yield* action.run(contextOf(this.planner.setting(linked, scope, () => undefined)));
  }
}

/** For the parts of a report. Rendering the node tells of the same fault. */
function quietly<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

const summaryOf = (linked: Linked, scope: Scope): string =>
  linked.broken ? '' : String(quietly(() => linked.own.type?.summary?.(valuesIn(linked, scope))) ?? '');
