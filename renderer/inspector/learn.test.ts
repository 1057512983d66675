import { expect, test } from 'vitest';
import { learnedFromMidi } from './learn.ts';

test('a note or a controller is learned on any channel, and a release or a clock is not', () => {
  expect(learnedFromMidi([0x93, 60, 100])).toEqual({ source: 'note', value: '60' });
  expect(learnedFromMidi([0xb0, 64, 0])).toEqual({ source: 'controller', value: '64' });
  for (const message of [[0x90, 60, 0], [0x80, 60, 64], [0xf8]]) expect(learnedFromMidi(message)).toBeUndefined();
});
