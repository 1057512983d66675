import { expect, test } from 'vitest';
import { lengthOf, node, phrase, timingOf } from '../../tests/support/music.ts';

test('halves of a beat become long and short, and beats stay', async () =>
  expect(await timingOf(node('Swing', 'beat = 2', 'ratio = 3', phrase('C D E/ F/ G A2')))).toEqual([
    [0, 1.5],
    [1.5, 0.5],
    [2, 0.75],
    [2.75, 0.75],
    [3.5, 0.5],
    [4, 2],
  ]));

test('what follows half a beat starts swung', async () =>
  expect(await lengthOf(node('Swing', 'beat = 6', phrase('C r2')))).toBe(4));
