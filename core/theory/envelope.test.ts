import { expect, test } from 'vitest';
import { envelopeFault, envelopeOf } from './envelope.ts';

test('shares are relative, and a share of 0 is a jump', () => {
  const level = envelopeOf([0, 0.5, 0, 1, 1, 0, 3, 0, 0]);
  expect([-1, 0, 0.125, 0.25, 0.625, 1, 2].map(level)).toEqual([0.5, 0.5, 0.75, 1, 0.5, 0, 0]);
});

test('curvature c follows (exp(cx) − 1) / (exp(c) − 1), however steep', () => {
  for (const c of [-3, 2]) expect(envelopeOf([1, 1, c])(0.3)).toBeCloseTo(Math.expm1(c * 0.3) / Math.expm1(c), 12);
  expect(envelopeOf([1, 1, 5000])(0.9)).toBe(0);
});

test('with no breakpoints it holds the first level', () => expect(envelopeOf([], 0.4)(0.5)).toBe(0.4));

test('broken triples and negative shares are faults', () => {
  expect(envelopeFault([1, 1])).toMatch(/three/);
  expect(envelopeFault([-1, 1, 0])).toMatch(/negative/);
  expect(envelopeFault([1, -1, -1])).toBeUndefined();
});
