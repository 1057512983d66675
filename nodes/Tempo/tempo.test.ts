import { expect, test } from 'vitest';
import { errorOf, lengthOf, node, phrase, round, timingOf } from '../../tests/support/music.ts';
import { render } from '../../tests/support/render.ts';

test('an even change of speed takes a logarithm of time, and the last speed holds', async () => {
  const at = (time) => (time <= 4 ? 4 * Math.log(1 + time / 4) : 4 * Math.LN2 + (time - 4) / 2);
  expect(await timingOf(node('Tempo', '[4 1 2]', phrase('C*6')))).toEqual(
    [0, 1, 2, 3, 4, 5].map((time) => [round(at(time)), round(at(time + 1) - at(time))]),
  );
});

test('it agrees with a numerical integral over several segments', async () => {
  const speedAt = (time) => (time < 1.5 ? 3 - (2.5 * time) / 1.5 : 1 + (time - 1.5) / 2);
  let sum = 0;
  for (let i = 0; i < 30_000; i++) sum += 1e-4 / speedAt((i + 0.5) * 1e-4);
  expect(await lengthOf(node('Tempo', '[1.5 3 0.5]', '[2 1 2]', phrase('C r2')))).toBeCloseTo(sum, 5);
});

test('a pause delays notes that start on it, holds those across it and spares those that end on it', async () =>
  expect(await timingOf(node('Tempo', '[1 1 1]', '[3 0 0]', phrase('C D | E2')))).toEqual([
    [0, 1],
    [0, 5],
    [4, 1],
  ]));

test('rounding does not put a note on the wrong side of a pause', async () =>
  expect((await timingOf(node('Tempo', '[0.8 1 1]', '[1 0 0]', phrase('r/10 r7/10 C'))))[0]).toEqual([1.8, 1]));

test('a closing pause counts in the length', async () =>
  expect(await lengthOf(node('Tempo', '[2 2 2]', '[3 0 0]', phrase('C2')))).toBe(4));

test('a looped curve comes round, pauses and all', async () =>
  expect(await timingOf(node('Tempo', 'loop = true', '[1 2 2]', '[1 0 0]', phrase('C*3')))).toEqual([
    [0, 0.5],
    [1.5, 0.5],
    [3, 0.5],
  ]));

test('time systems nest, the inner first', async () =>
  expect(await lengthOf(node('Tempo', '[4 1 2]', node('Tempo', '[1 2 2]', phrase('C4'))))).toBe(
    round(4 * Math.log(1.5)),
  ));

test('control events move with their notes', async () => {
  const { score } = await render(node('Tempo', '[1 2 2]', node('Notes', '[176 1 3 0 7 100 0 0 0 0 1]')));
  expect(score.event(0).slice(0, 6)).toEqual([176, 1, 1.5, 0, 7, 100]);
});

test('it bends an endless child', async () =>
  expect(await timingOf(node('Tempo', '[2 1 1]', '[1 2 2]', phrase('C*forever')), { until: 3 })).toEqual([
    [0, 1],
    [1, 1],
    [2, 0.5],
    [2.5, 0.5],
  ]));

test.each(['[1 1 0]', '[1 -1 -1]', '[-1 1 1]'])('%s is refused at its row', async (row) =>
  expect(await errorOf(node('Tempo', '[1 1 1]', row, phrase('C')))).toMatchObject({ property: 'curve', row: 1 }),
);
