import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../graph/problem.ts';
import { readTake, writeTake } from './take.ts';

const TAKE = [
  { time: 0.1 + 0.2, source: 'key', value: 'é' },
  { time: 1, source: 'note', value: 60, data: [100] },
  { time: 2, source: 'osc', value: '/a b', data: [0.5, -1] },
];

test('a take survives writing and reading, in any order and with any line ends', () => {
  expect(readTake(writeTake(TAKE))).toEqual(TAKE);
  expect(readTake(writeTake(TAKE.toReversed()).replaceAll('\n', '\r\n\r\n'))).toEqual(TAKE);
});

test.each([
  ['{"time": 1, "source": "key"', /is not an input/],
  ['{"time": -1, "source": "key", "value": "a"}', /"time"/],
  ['{"time": 1, "source": "kye", "value": "a"}', /must be one of key/],
  ['{"time": 1, "source": "note", "value": "loud"}', /must be a number/],
  ['{"time": 1, "source": "note", "value": 60, "data": ["x"]}', /"data"/],
])('%s is refused at its line', (line, message) => {
  expect(() => readTake(`\n${writeTake(TAKE)}${line}`)).toThrow(
    expect.objectContaining({ message: expect.stringMatching(message), place: { line: 5 } }),
  );
});

test('a damaged take gives inputs or a located error', () => {
  const text = writeTake(TAKE);
  const damage = fc.oneof(
    fc.string({ maxLength: 3 }),
    fc.constantFrom('null', '[]', '{}', '1e999', '\n', '{"toString":1}'),
  );
  fc.assert(
    fc.property(fc.nat(text.length), fc.nat(8), damage, (at, cut, put) => {
      try {
        for (const { time } of readTake(text.slice(0, at) + put + text.slice(at + cut)))
          expect(time).toBeLessThan(Infinity);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        expect(error.place.line).toBeGreaterThan(0);
      }
    }),
    { seed: 1, numRuns: 3000 },
  );
});

test('a tempo that no performance could follow is refused, not ignored', () => {
  expect(() => readTake('{"time": 1, "source": " Tempo ", "value": 0}')).toThrow('from 1 to 10000');
});
