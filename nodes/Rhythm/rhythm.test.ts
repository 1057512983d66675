import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Mistake } from '../../core/theory/mistake.ts';
import { errorOf, keysOf, lengthOf, node, phrase, timingOf } from '../../tests/support/music.ts';
import { notesOf } from './cadence.ts';
import { parseRhythm } from './parse.ts';

/** Each note as onset+length, in 48ths of a whole note. */
const ticks = (text) =>
  notesOf(parseRhythm(text))
    .map(({ time, length }) => `${Math.round(time * 48e3) / 1e3}+${Math.round(length * 48e3) / 1e3}`)
    .join(' ');

// The two cadences of Anderson and Bilmes.
const C1 = '4 4 6 6 6';
const C2 = '2 4 4';

test.each([
  ['4 8. r16 7/16 4..', '0+12 12+9 24+21 45+21'],
  ['4~16 (8 r8)*2', '0+15 15+6 27+6'],
  ['2[4 4[8 8 8] r4] 4', '0+8 8+2.667 10.667+2.667 13.333+2.667 24+12'],
  ['4 4 << 16', '-3+12 9+12'],
  ['4 (4 >> 16) 4', '0+12 15+12 24+12'],
  [`${C1} && ${C2}`, '0+12 24+8'],
  [`${C1} || ${C2}`, '0+12 12+12 24+8 32+4 36+4 40+8'],
  [`${C1} ^ ${C2}`, '12+12 32+4 36+4 40+8'],
  ['!(4 r8 r8 2)', '12+6 18+6'],
  ['!(4*4 & 2*2)', '12+12 36+12'],
])('%s', (text, notes) => expect(ticks(text)).toBe(notes));

const dealt = (text, ...properties) => node('Rhythm', 'tempo = 60', ...properties, phrase(text));

test('the rhythm comes round until the pitches are used up, and chords stay together', async () => {
  const piece = dealt('C r [DF]3 E', 'rhythm = 4 r4 8 r8');
  expect(await timingOf(piece)).toEqual([
    [0, 1],
    [2, 0.5],
    [2, 0.5],
    [3, 1],
  ]);
  expect(await lengthOf(piece)).toBe(5);
});

test('or the pitches come round until the rhythm ends', async () => {
  expect(await keysOf(dealt('[CE] D', 'rhythm = 4*3', 'end = rhythm'))).toEqual([60, 64, 62, 60, 64]);
  expect(await keysOf(node('Rhythm', 'rhythm = 4 r4 4'))).toEqual([60, 60]);
});

test('a shift leaves the length alone', async () =>
  expect(
    (await timingOf(node('Sequence', dealt('C D', 'rhythm = 4*4 >> 32'), phrase('E')))).map(([time]) => time),
  ).toEqual([0.125, 1.125, 2]));

test.each([
  ['4 x', 2],
  ['4 0', 2],
  ['2[4 4', 5],
  ['(4*9999)*9999', 9],
])('%s is refused at its place', async (text, offset) =>
  expect(await errorOf(dealt('C', `rhythm = ${text}`))).toMatchObject({ property: 'rhythm', offset }),
);

test('any text gives ordered, finite notes or a located mistake', () =>
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...'4 4 8. r4 3/8 0 ( ) [ ] * ~ ! | & ^ << >>'.split(' '))), (words) => {
      let times: number[];
      try {
        times = notesOf(parseRhythm(words.join(' '))).map(({ time }) => time);
      } catch (error) {
        expect(error).toBeInstanceOf(Mistake);
        return;
      }
      expect(times.every((time, i) => Number.isFinite(time) && !(time < times[i - 1]))).toBe(true);
    }),
    { seed: 2, numRuns: 1500 },
  ));
