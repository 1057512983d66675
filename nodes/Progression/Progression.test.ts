import { expect, test } from 'vitest';
import { notesOf, render } from '../../tests/support/render.ts';

const piece = (properties, notes) =>
  `<Progression>\n${properties}\n<Notes>\n${notes.map(([time, key]) => `[144 1 ${time} 1 3+${key}/12 70 0 0 0 0 1]`).join('\n')}\n</Notes>\n</Progression>`;
const keys = async (...parts) => (await notesOf(piece(...parts))).map(({ octave }) => Math.round((octave - 3) * 12));
const melody = (...keys) => keys.map((key, time) => [time, key]);
const chords = (count, ...keys) => Array.from({ length: count }, (_, time) => keys.map((key) => [time, key])).flat();

test('goes to the nearest tone, down on a tie, and keeps its octave across B and C', async () => {
  expect(await keys('progression = C', melody(62, 71, 66, 62.5))).toEqual([60, 72, 67, 64]);
  expect(await keys('progression = G', melody(60))).toEqual([59]);
});

test('the chords share the span from the first onset to the latest end', async () => {
  const notes = [10, 11, 12, 13].map((time) => [time, 60]);
  expect(await keys('progression = 3 0 0 1 2 0', notes)).toEqual([60, 60, 60, 62]);
});

test('seconds cycle, and a note on a change has the new chord whatever the rounding', async () => {
  const notes = [0, 0.1, 0.2, 0.3, 0.6, 0.7].map((time) => [time, 60]);
  const properties = 'relativeTimes = false\nprogression = 0.1 0 0  0.1 1 0  0 5 0  0.1 2 0';
  expect(await keys(properties, notes)).toEqual([60, 61, 62, 60, 60, 61]);
});

test('voice leading holds common tones and keeps chords complete', async () => {
  expect(await keys('voiceLeading = true\nprogression = C F G', chords(3, 60, 64, 67))).toEqual([
    ...[60, 64, 67],
    ...[60, 65, 69],
    ...[59, 62, 67],
  ]);
});

test('three voices leave out the fifth of a seventh chord', async () => {
  expect(await keys('voiceLeading = true\nprogression = G7', chords(1, 60, 64, 67))).toEqual([59, 65, 67]);
});

test('voices do not drift away over many turns of a cycle', async () => {
  const led = await keys(
    'voiceLeading = true\nrelativeTimes = false\nprogression = C Am F Dm Bb Gm Eb Cm',
    chords(64, 60, 64, 67),
  );
  for (const [i, key] of led.entries()) expect(Math.abs(key - [60, 64, 67][i % 3])).toBeLessThanOrEqual(7);
});

test('an unknown chord is an error at its place', async () => {
  const { problems } = await render(piece('progression = C Xm7', melody(60)));
  expect(problems).toMatchObject([{ severity: 'error', property: 'progression', offset: 2 }]);
});
