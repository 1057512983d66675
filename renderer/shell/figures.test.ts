import { expect, test } from 'vitest';
import { amountOf, counted, lengthText } from './figures.ts';

test('lengths are in seconds under a minute, and as a clock beyond', () => {
  expect([0, 12.5, 59.999, 187, 3723].map(lengthText)).toEqual(['0 s', '12.5 s', '1:00', '3:07', '1:02:03']);
});

test('counts take a plural and separators', () => {
  expect([1, 0, 1e6].map((count) => counted(count, 'note'))).toEqual(['1 note', '0 notes', '1,000,000 notes']);
});

test('the start of a live node is not passed off as all of it', () => {
  expect(amountOf({ count: 38, length: 8 })).toBe('38 notes, 8 s');
  expect(amountOf({ count: 38, length: 8, live: true })).toBe('live');
});
