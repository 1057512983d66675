import { expect, test } from 'vitest';
import { readNumber, stepped, suffixOf } from './number-text.ts';

test('expressions, note names and forever have values, and formulas have none', () => {
  expect(readNumber('3/4 + 1')).toEqual({ value: 1.75 });
  expect(readNumber('A4')).toEqual({ value: 8.75 });
  expect(readNumber('forever', { forever: true })).toEqual({ value: Infinity });
  expect(readNumber('pass * 2')).toEqual({});
  expect(readNumber('random()')).toEqual({});
});

test('text that will not do says why', () => {
  expect(readNumber('3 +').error).toBeTruthy();
  expect(readNumber('-1', { min: 0 }).error).toBe('Use 0 or more.');
  expect(readNumber('1.5', { integer: true }).error).toBe('Use a whole number.');
});

test('steps land on the grid and stay in range', () => {
  expect(stepped(0.2, 1, { step: 0.1 })).toBe('0.3');
  expect(stepped(0.26, -1, { step: 0.1 })).toBe('0.2');
  expect(stepped(1, 3, { step: 0.1 }, true)).toBe('1.03');
  expect(stepped(2, -9, { integer: true, min: 0 }, true)).toBe('0');
  expect(stepped(8, 6, { unit: 'octave' })).toBe('F#4');
  expect(stepped(0, 5, { step: 1 / 12 })).toBe('5/12');
});

test('the suffix gives the unit, and the value where the text hides it', () => {
  expect(suffixOf('2', 2, { unit: 's' })).toBe('s');
  expect(suffixOf('3/4', 0.75, { unit: 's' })).toBe('= 0.75 s');
  expect(suffixOf('8.75', 8.75, { unit: 'octave' })).toBe('A4');
});
