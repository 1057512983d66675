/** An iterated function system of four maps to depth 10: a million notes, sorted by time. */
import { affine } from '../../core/api/matrix.ts';
import { readMml } from '../../core/mml/read.ts';
import { matrixText } from '../../core/theory/dimensions.ts';
import { Traverser } from '../../core/traverse/traverser.ts';
import { filesBeside } from '../../host/file-source.ts';
import { loadNodeTypes } from '../../host/node-types.ts';
import { floor, type Measure, timed } from '../measure.ts';

/** The copies overlap in time, so the notes come out far from sorted. */
const MAPS = [0, 1, 2, 3].map((corner) =>
  affine({
    scale: { time: 0.5, duration: 0.5, octave: 0.5, decibels: 0.5 },
    move: { time: [0, 300, 17, 281][corner], octave: 3 + (corner >> 1) * 2, decibels: 30 + 3 * corner },
  }),
);

export default async function benchIfs(): Promise<Measure[]> {
  const types = await loadNodeTypes({ plugins: '', only: ['IteratedFunctionSystem'] });
  const maps = MAPS.map((map) => matrixText(map));
  const { piece } = readMml(
    `<IteratedFunctionSystem>\ndepth = 10\n${maps.join('\n')}\n</IteratedFunctionSystem>`,
    types,
  );
  // A new traverser each time, so that nothing comes from its cache.
  const taken = await timed(() => {
    const { score } = new Traverser(types, filesBeside(undefined)).render(piece, {});
    if (score.count !== 4 ** 10) throw new Error(`The system made ${score.count} notes.`);
    score.recycle();
  }, 9);
  const detail = `${taken.toFixed(0)} ms`;
  return [{ name: 'ifs, sorted by time', value: taken / (await floor()), unit: 'floors', target: 2, detail }];
}
