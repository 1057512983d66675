import { expect, test } from 'vitest';
import { counted, lengthText } from './figures.ts';

test('lengths are in seconds under a minute, and as a clock beyond', () => {
  expect([0, 12.5, 59.999, 187, 3723].map(lengthText)).toEqual(['0 s', '12.5 s', '1:00', '3:07', '1:02:03']);
});

test('counts take a plural and separators', () => {
  expect([1, 0, 1e6].map((count) => counted(count, 'note'))).toEqual(['1 note', '0 notes', '1,000,000 notes']);
});
