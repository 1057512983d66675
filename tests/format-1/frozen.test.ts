/** The files beside this one are as format 1 was released. They are never edited: whatever fails here breaks saved work. */
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readTake } from '../../core/live/take.ts';
import { writeMml } from '../../core/mml/write.ts';
import { render } from '../support/render.ts';

const text = (extension) => readFileSync(new URL(`every-node.${extension}`, import.meta.url), 'utf8');
const frozen = text('csv')
  .trim()
  .split(/\r?\n/)
  .slice(1)
  .map((line) => line.split(',').map(Number));
const NODE_TYPES = 38;

async function expectFrozenScore(mml) {
  const { score, problems, piece } = await render(mml, { take: readTake(text('take')) });
  expect(problems).toEqual([]);
  expect(score.count).toBe(frozen.length);
  const changed = frozen.filter((event, i) =>
    score.event(i).some((value, axis) => !(Math.abs(value - event[axis]) < 1e-6)),
  );
  expect(changed).toEqual([]);
  return piece;
}

test('a piece with every node of format 1 gives the score that it gave, also when saved again', async () => {
  const piece = await expectFrozenScore(text('mml'));
  expect(new Set(Object.values(piece.nodes).map(({ type }) => type)).size - 1).toBe(NODE_TYPES);
  await expectFrozenScore(writeMml(piece));
});
