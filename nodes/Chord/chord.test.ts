import { expect, test } from 'vitest';
import { errorOf, keysOf, node } from '../../tests/support/music.ts';

test.each([
  [[], [60, 64, 67]],
  [
    ['chord = F#m7', 'octave = 7'],
    [54, 57, 61, 64],
  ],
  [['chord = C/E'], [52, 60, 64, 67]],
  [['inversion = 1'], [64, 67, 72]],
  [['inversion = 3'], [72, 76, 79]],
  [['inversion = -1'], [55, 60, 64]],
  [['voicing = open'], [60, 67, 76]],
  [
    ['chord = Cmaj7', 'voicing = drop2'],
    [55, 60, 64, 71],
  ],
  [
    ['chord = Cmaj7', 'voicing = drop3'],
    [52, 60, 67, 71],
  ],
  [
    ['chord = Cmaj7', 'voicing = drop24', 'inversion = 1'],
    [52, 59, 67, 72],
  ],
  [['pitches = G3, Eb4 72 9.25'], [55, 63, 72, 75]],
  [['pitches = A C Eb A'], [69, 72, 75, 81]],
])('%j', async (properties, keys) => expect(await keysOf(node('Chord', ...properties))).toEqual(keys));

test('an unknown name or pitch is refused at its place', async () => {
  expect(await errorOf(node('Chord', 'chord = Cfoo'))).toMatchObject({ property: 'chord' });
  expect(await errorOf(node('Chord', 'pitches = C4 H4'))).toMatchObject({ property: 'pitches', offset: 3 });
});
