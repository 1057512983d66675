/** What the sandbox costs: a built-in processor over a million notes, run as itself and as a plugin. */
import { readFileSync } from 'node:fs';
import type { NodeType } from '../../core/api/node.ts';
import { readMml } from '../../core/mml/read.ts';
import { Traverser } from '../../core/traverse/traverser.ts';
import { filesBeside } from '../../host/file-source.ts';
import { builtPath } from '../../host/folders.ts';
import { loadNodeTypes } from '../../host/node-types.ts';
import { fileContents } from '../../host/plugins/contents.ts';
import { loadPlugin } from '../../host/plugins/load.ts';
import { type Measure, timed } from '../measure.ts';

const PIECE = '<Quantize>\n<Repeat>\ncount = 1000000\n<Note [144 1 0 0.3 8 70 0 0 0 0 1]>\n</Repeat>\n</Quantize>';

export default async (): Promise<Measure[]> => {
  const types = await loadNodeTypes({ plugins: '', only: ['Quantize', 'Repeat', 'Note'] });
  const { piece } = readMml(PIECE, types);
  const timeOf = (type: NodeType | undefined): Promise<number> =>
    timed(() => {
      const all = type ? new Map([...types, [type.type, type]]) : types;
      const [problem] = new Traverser(all, filesBeside(undefined)).render(piece).problems;
      if (problem) throw new Error(problem.message);
    }, 3);
  const builtIn = await timeOf(undefined);
  const contents = await fileContents('Quantize.js', readFileSync(builtPath('nodes', 'Quantize', 'index.js')));
  const measures: Measure[] = [];
  for (const isTrusted of [false, true]) {
    const taken = await timeOf(await loadPlugin(contents, isTrusted));
    measures.push({
      name: `A million notes through a ${isTrusted ? 'trusted' : 'sandboxed'} plugin`,
      value: taken / builtIn,
      unit: '× built in',
      detail: `${taken.toFixed(0)} ms against ${builtIn.toFixed(0)} ms`,
    });
  }
  return measures;
};
