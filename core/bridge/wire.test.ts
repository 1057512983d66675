import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decode, encode } from './wire.ts';

const bytesOf = (message) => new Uint8Array(Buffer.concat(encode(message)));

test('any plain value comes back as it was sent', () => {
  const values = fc.anything({
    withMap: true,
    withSet: true,
    values: [
      fc.string({ unit: 'binary' }),
      fc.integer(),
      fc.boolean(),
      fc.constantFrom(null, undefined, Infinity, -Infinity, Number.NaN, '\0u', '\0a'),
    ],
  });
  fc.assert(
    fc.property(values, (value) => void expect(decode(bytesOf(value))).toEqual(value)),
    { seed: 1, numRuns: 300 },
  );
});

test('typed arrays of any length keep their kind and values', () => {
  const message = {
    a: new Uint8Array([1, 2, 3]),
    b: [new Float64Array([0.1, Infinity, 3]).subarray(1), new Float32Array([0.5])],
    c: new Float64Array(0),
  };
  expect(decode(bytesOf(message))).toStrictEqual(message);
});

test('a column is copied neither on the way out nor on the way in', () => {
  const column = new Float64Array(1000).fill(7);
  expect(encode({ column }).some((part) => part.buffer === column.buffer)).toBe(true);
  const bytes = bytesOf({ column });
  expect(decode(bytes).column.buffer).toBe(bytes.buffer);
  expect(bytes.length).toBeLessThan(8000 + 100);
});

test('a message that does not start on a multiple of 8 bytes is read all the same', () => {
  const shifted = new Uint8Array([0, ...bytesOf([new Float64Array([1.5])])]).subarray(1);
  expect(decode(shifted)).toEqual([new Float64Array([1.5])]);
});

test('a key named __proto__ stays a key', () => {
  const result = decode(bytesOf(JSON.parse('{"__proto__": {"a": 1}}')));
  expect(Object.keys(result)).toEqual(['__proto__']);
  expect(result.a).toBeUndefined();
});

test('a message that is cut short is refused', () => {
  expect(() => decode(bytesOf([new Float64Array(4)]).slice(0, -8))).toThrow('cut short');
});
