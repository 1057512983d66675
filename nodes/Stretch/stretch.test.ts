import { expect, test } from 'vitest';
import { errorOf, lengthOf, node, phrase, timingOf } from '../../tests/support/music.ts';

test('each child is fitted to the length, closing rests included', async () => {
  const piece = node('Stretch', 'length = 6', phrase('C D r'), phrase('E F'));
  expect(await timingOf(piece)).toEqual([
    [0, 2],
    [0, 3],
    [2, 2],
    [3, 3],
  ]);
  expect(await lengthOf(piece)).toBe(6);
});

test("or to another child's", async () =>
  expect(await timingOf(node('Stretch', 'child = 2', phrase('C D'), phrase('r2 E')))).toEqual([
    [0, 1.5],
    [1.5, 1.5],
    [2, 1],
  ]));

test('a child that is not there, or never ends, is an error', async () => {
  expect(await errorOf(node('Stretch', 'child = 2', phrase('C')))).toMatchObject({ property: 'child' });
  expect((await errorOf(node('Stretch', phrase('C*forever')), { until: 1 })).message).toMatch(/end/);
});
