import { expect, test } from 'vitest';
import { errorOf, keysOf, node, phrase, timingOf } from '../../tests/support/music.ts';

const choices = (count, ...properties) =>
  node('Repeat', `count = ${count}`, 'vary = true', node('Choose', ...properties, ...['C', 'D2', 'E r'].map(phrase)));

test('in turn, each pass is as long as its child', async () => {
  expect(await keysOf(choices(4, 'order = turn'))).toEqual([60, 62, 64, 60]);
  expect((await timingOf(choices(4, 'order = turn'))).map(([time]) => time)).toEqual([0, 1, 3, 5]);
});

test('shuffled, every round has each child once, and none comes twice running', async () => {
  const keys = await keysOf(choices(90, 'order = shuffled'));
  const rounds = Array.from({ length: 30 }, (_, round) => keys.slice(3 * round, 3 * round + 3));
  for (const round of rounds) expect(round.toSorted()).toEqual([60, 62, 64]);
  expect(new Set(rounds.map(String)).size).toBe(6);
  expect(keys.filter((key, i) => key === keys[i - 1])).toEqual([]);
});

test('by weight, shares follow the weights', async () => {
  const keys = await keysOf(choices(2000, 'weights = [3 0]'));
  expect(keys).not.toContain(62);
  // Four standard deviations of a binomial share are 0.039.
  expect(Math.abs(keys.filter((key) => key === 60).length / 2000 - 0.75)).toBeLessThan(0.039);
});

test.each(['[0 0 0]', '[1 -1]'])('weights of %s are refused', async (weights) =>
  expect(await errorOf(choices(1, `weights = ${weights}`))).toMatchObject({ property: 'weights' }),
);
