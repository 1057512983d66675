import { expect, test } from 'vitest';
import { errorOf, node, phrase, timingOf } from '../../tests/support/music.ts';

test('nested duties multiply, and what follows does not move', async () => {
  const short = node('Duty', 'duty = 1/2', node('Duty', '[2 1 0.5]', phrase('C*3')));
  expect(await timingOf(node('Sequence', short, phrase('D')))).toEqual([
    [0, 0.5],
    [1, 0.375],
    [2, 0.25],
    [3, 1],
  ]);
});

test('a duty below zero is refused at its row', async () =>
  expect(await errorOf(node('Duty', '[1 1 -1]', phrase('C')))).toMatchObject({ property: 'curve', row: 0 }));
