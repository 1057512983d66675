import fc from 'fast-check';
import { add, identity, multiply, pow, reshape } from 'mathjs';
import { expect, test } from 'vitest';
import { graphs, mmlOf } from '../../tests/support/graphs.ts';
import { render } from '../../tests/support/render.ts';

// The rules of traversal, written for plainness: a vector per note, a dense matrix per visit, and no cache.
const I = identity(11).toArray();
const dense = (matrix) => reshape(matrix, [11, 11]);
const latestEnd = (notes) => Math.max(0, ...notes.map((note) => note[2] + note[3]));
const longest = (nodes) => Math.max(0, ...nodes.map(lengthOf));
const all = (nodes, C) => nodes.flatMap((node) => notesOf(node, C));
const moved = (notes, time, C) =>
  notes.map((note) =>
    add(
      note,
      C.map((row) => row[2] * time),
    ),
  );
const rounded = (notes) => notes.map((note) => note.with(4, Math.floor(note[4] + 0.5)));
const intervalOf = (node) => node.interval ?? longest(node.children);

function lengthOf(node) {
  if (node.type === 'Notes') return latestEnd(node.notes);
  if (node.type === 'Rest') return node.duration;
  if (node.type === 'Sequence') return node.children.reduce((sum, child) => sum + lengthOf(child), 0);
  if (node.type === 'Repeat') return node.count * intervalOf(node);
  if (node.type !== 'Transform') return longest(node.children);
  const row = dense(node.matrix)[2];
  const isLine = row[2] > 0 && row.every((entry, column) => entry === 0 || column === 2 || column === 10);
  return isLine ? row[2] * longest(node.children) + row[10] : latestEnd(notesOf(node, I));
}

function notesOf(node, C) {
  const { type, children } = node;
  if (type === 'Notes') return node.notes.map((note) => multiply(C, note));
  if (type === 'Rest') return [];
  if (type === 'Group') return all(children, C);
  if (type === 'Transform') return all(children, multiply(C, dense(node.matrix)));
  if (type === 'Quantize')
    return node.absolute ? rounded(all(children, C)) : rounded(all(children, I)).map((note) => multiply(C, note));
  if (type === 'Sequence')
    return children.flatMap((child, i) =>
      moved(notesOf(child, C), lengthOf({ type, children: children.slice(0, i) }), C),
    );
  return Array.from({ length: node.count }, (_, pass) =>
    moved(all(children, multiply(C, pow(dense(node.matrix), pass))), pass * intervalOf(node), C),
  ).flat();
}

test('traversal equals the naive one on mathjs matrices, ties included', async () => {
  let notes = 0;
  await fc.assert(
    fc.asyncProperty(graphs(), async (graph) => {
      const { score, problems } = await render(mmlOf(graph));
      const expected = notesOf(graph, I).sort((a, b) => a[2] - b[2]);
      notes += expected.length;
      expect(problems).toEqual([]);
      const plain = (event) => event.map((value) => value + 0);
      expect(Array.from({ length: score.count }, (_, i) => plain(score.event(i)))).toEqual(expected.map(plain));
    }),
    { seed: 11, numRuns: 150 },
  );
  expect(notes).toBeGreaterThan(1000);
});
