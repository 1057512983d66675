import { expect, test } from 'vitest';
import { rowsOf } from './rows.ts';

test('a shared node opens once, so 2^40 paths make 81 rows', () => {
  const nodes = {};
  for (let level = 0; level <= 40; level++)
    nodes[`n${level}`] = { id: `n${level}`, children: level < 40 ? [`n${level + 1}`, `n${level + 1}`] : [] };
  const piece = { root: 'n0', nodes, instruments: [] };
  const rows = rowsOf(piece, new Set());
  expect([rows.length, new Set(rows.map(({ key }) => key)).size]).toEqual([81, 81]);
  expect(rowsOf(piece, new Set(['n1'])).map(({ id, again }) => [id, again])).toEqual([
    ['n0', false],
    ['n1', false],
    ['n1', true],
  ]);
});
