import { Scale } from 'tonal';
import { expect, test } from 'vitest';
import { errorOf, keysOf, node, phrase } from '../../tests/support/music.ts';

const shifted = (text, ...properties) => keysOf(node('ModeShift', ...properties, phrase(text)));

test.each([
  ...['Ionian', 'Dorian', 'Phrygian', 'Lydian', 'Mixolydian', 'Aeolian', 'Locrian'].map((name) => [name, name]),
  ...['Chromatic', 'Major', 'Minor', 'Blues'].map((name) => [name, name]),
  ['HarmonicMinor', 'harmonic minor'],
  ['MelodicMinor', 'melodic minor'],
  ['LydianMinor', 'lydian minor'],
  ['Gypsy', 'double harmonic major'],
  ['Jewish', 'phrygian dominant'],
  ['major pentatonic', 'major pentatonic'],
  ['2 1 4 1 4', 'hirajoshi'],
  ['[0 2 3 7 8]', 'hirajoshi'],
])('steps from the root climb %s as tonal lists it', async (mode, name) => {
  const classes = [...Scale.get(`C ${name.toLowerCase()}`).chroma].flatMap((bit, semitone) =>
    bit === '1' ? [semitone] : [],
  );
  const step = node('ModeShift', `mode = ${mode}`, 'root = D', 'steps = pass', phrase('D'));
  expect(await keysOf(node('Repeat', `count = ${classes.length + 1}`, step))).toEqual(
    [...classes, 12].map((semitone) => 62 + semitone),
  );
});

test('it moves down, and past the octave', async () =>
  expect(await shifted('C E G,,', 'steps = -9')).toEqual([45, 48, 28]));

test('with wrap a note stays in its octave above the root', async () =>
  expect(await shifted('G e ^f ^F', 'root = G', 'steps = 2', 'wrap = true')).toEqual([71, 67, 69, 57]));

test('a chromatic or mistuned note keeps its offset', async () =>
  expect(await shifted('^C ^F (E - 0.14) (B + 0.2)')).toEqual([63, 68, 64.86, 72.2]));

test.each([
  ['mode', 'Dorain'],
  ['mode', '2 0 2'],
  ['root', 'H'],
])('%s = %s is refused', async (property, value) =>
  expect(await errorOf(node('ModeShift', `${property} = ${value}`, phrase('C')))).toMatchObject({ property }),
);
