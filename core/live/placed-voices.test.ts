import { expect, test } from 'vitest';
import { PlacedVoices } from './placed-voices.ts';

test('a voice long over keeps only its times and is at last forgotten, but one that still sounds is kept whole', () => {
  const voices = new PlacedVoices();
  const drone = { isRetired: false };
  voices.add(drone, 1);
  for (let i = 1; i < 30_000; i++) voices.add({ isRetired: true, length: 1, end: i }, 1);
  expect(voices.voiceOf(0)).toBe(drone);
  expect(voices.voiceOf(29_936).end).toBe(29_936);
  expect(() => voices.voiceOf(29_800)).toThrow('among the last 64');
  expect(voices.timesOf(29_000)).toEqual({ length: 1, end: 29_000 });
  expect(() => voices.timesOf(28_000)).toThrow('not among the last 1,000');
});
