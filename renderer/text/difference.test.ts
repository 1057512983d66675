import fc from 'fast-check';
import { expect, test } from 'vitest';
import { difference } from './difference.ts';

test('only what differs is replaced', () => {
  expect(difference('count = 3\n', 'count = 12\n')).toEqual({ from: 8, to: 9, insert: '12' });
});

test('the replacement turns any text into any other', () => {
  const texts = fc.string({ unit: fc.constantFrom('a', 'b', '\n') });
  const holds = (before, after) => {
    const { from, to, insert } = difference(before, after);
    return from <= to && before.slice(0, from) + insert + before.slice(to) === after;
  };
  fc.assert(fc.property(texts, texts, holds), { seed: 1 });
});
