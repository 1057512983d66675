import { expect, test } from 'vitest';
import { InputError } from '../graph/problem.ts';
import { evaluate, evaluateConstant, parseExpression } from './expression.ts';

test.each([
  ['5/12', 5 / 12],
  ['pi/2', Math.PI / 2],
  ['2^(7/12)', 2 ** (7 / 12)],
  ['-7 mod 12', 5],
  ['−3,5', -3.5],
  ['max(1,2)', 2],
  ['A4', 8.75],
  ['F#3 + 1/12', 7 + 7 / 12],
  ['Bb2', 6 + 10 / 12],
  ['0.1 + 0.2 == 0.3 ? 4 : 5', 4],
  ['1 < 2 < 2', 0],
  ['1 > 2 || not 0', 1],
  ['at(4, 10, 20, 30)', 20],
  ['fromHertz(220)', 7.75],
])('%s is %d', (text, value) => {
  expect(evaluateConstant(text)).toBeCloseTo(value, 12);
});

test.each([
  '1:1e9',
  'zeros(1e5,1e5)',
  'f(x) = f(x)',
  'a = 1',
  '[1, 2]',
  '"text"',
  '(1).constructor',
  'constructor',
  'import("fs")',
  'evaluate("1")',
  '100!',
  '1; 2',
  '{}',
  '1 # 2',
  '',
  '0/0',
  `${'('.repeat(1900)}1${')'.repeat(1900)}`,
])('case %# is refused', (text) => {
  expect(() => evaluateConstant(text)).toThrow(InputError);
});

test('variables come by position, then from the scope, and hide constants', () => {
  const scope = { pass: 3, e: 100 };
  expect(parseExpression('time * pass + e').bind(['time'], (name) => scope[name])([2])).toBe(106);
});

test('random numbers come from the stream that is given', () => {
  const draw = () => 0.5;
  expect(['random(2, 4)', 'randomInt(5)', 'pick(7, 8, 9)'].map((text) => evaluate(text, undefined, draw))).toEqual([
    3, 2, 8,
  ]);
});
