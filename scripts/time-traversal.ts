/** A million notes: traversed, sorted, and rendered again after an edit. */
import { addNodes } from '../core/graph/edit.ts';
import type { Piece } from '../core/graph/piece.ts';
import { readMml } from '../core/mml/read.ts';
import { dropSpare } from '../core/score/buffers.ts';
import type { ScoreTable } from '../core/score/table.ts';
import { LinkCache, LinkedGraph } from '../core/traverse/link.ts';
import { realise } from '../core/traverse/plan.ts';
import { Planner } from '../core/traverse/planner.ts';
import { rootScope } from '../core/traverse/scope.ts';
import { Traverser } from '../core/traverse/traverser.ts';
import { filesBeside } from '../host/file-source.ts';
import { loadNodeTypes } from '../host/node-types.ts';
import { floor, type Measure, median, timed } from './measure.ts';
import { canon, ifs, nested } from './workloads.ts';

const RUNS = 15;
const files = filesBeside(undefined);
const types = await loadNodeTypes({ plugins: '' });

function expectMillion({ count }: ScoreTable): void {
  if (count < 1e6) throw new Error(`The workload made only ${count} notes.`);
}

/** Each run has a piece just read, no cache and no spare memory. Reading the text is not timed. */
function fresh(mml: string, work: (piece: Piece) => ScoreTable): number {
  return median(
    Array.from({ length: RUNS }, () => {
      const { piece } = readMml(mml, types);
      dropSpare();
      const start = performance.now();
      expectMillion(work(piece));
      return performance.now() - start;
    }),
  );
}

const traversed = (piece: Piece): ScoreTable =>
  realise(
    new Planner(files).plan(new LinkedGraph(piece, new LinkCache(types, files)).root, rootScope(0, false)),
    undefined,
    false,
  ).score;

/** Renders again and again, each time with a new value in the last column of one row of the last Transform. */
async function again(mml: string, row: number): Promise<number> {
  let { piece } = readMml(mml, types);
  const traverser = new Traverser(types, files);
  const transform = Object.values(piece.nodes).findLast(({ type }) => type === 'Transform');
  if (!transform) throw new Error('The workload has no Transform.');
  traverser.render(piece).score.recycle();
  let edits = 0;
  return timed(() => {
    piece = addNodes(piece, [
      { ...transform, rows: transform.rows.with(row, transform.rows[row].replace(/\S+$/, `${++edits}/12`)) },
    ]);
    const { score } = traverser.render(piece);
    expectMillion(score);
    score.recycle();
  }, RUNS);
}

export default async function benchTraversal(): Promise<Measure[]> {
  const measures: Measure[] = [];
  const add = (name: string, taken: number, base: number, unit: string, target: number): void => {
    measures.push({ name, value: taken / base, unit, target, detail: `${taken.toFixed(1)} ms` });
  };
  for (const [name, mml] of Object.entries({ canon: canon(), nested: nested(), ifs: ifs() })) {
    if (name !== 'ifs') add(`${name}, traversed`, fresh(mml, traversed), await floor(), 'floors', 1);
    const first = fresh(mml, (piece) => new Traverser(types, files).render(piece).score);
    add(`${name}, sorted by time`, first, await floor(), 'floors', 2);
    if (name === 'ifs') continue;
    add(`${name}, again after a Transform's pitch changes`, await again(mml, 4), first, '× the first', 0.2);
    add(`${name}, again after a Transform's time changes`, await again(mml, 2), first, '× the first', 0.2);
  }
  return measures;
}
