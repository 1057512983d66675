import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { pluginOf } from './support/plugins.ts';
import { notesOf, render } from './support/render.ts';

const read = (path) => readFileSync(new URL(`../${path}`, import.meta.url), 'utf8');
const types = await Promise.all(
  ['Euclid', 'Markov', 'Canon'].map((name) => pluginOf(read(`example-plugins/${name}.ts`), { file: `${name}.ts` })),
);
const tune = (...octaves) =>
  `<Notes>\n${octaves.map((octave, time) => `[144 1 ${time} 1 ${octave} 70 0 0 0 0 1]`).join('\n')}\n</Notes>`;
const inManual = [...read('docs/plugins.md').matchAll(/```js\n(import .*?)```/gs)].map(([, text]) => pluginOf(text));

test.each([...types, ...(await Promise.all(inManual))])('the example of $type sounds', async (type) => {
  const { notes, problems } = await render(type.example, { types: [type] });
  expect(problems).toEqual([]);
  expect(notes.length).toBeGreaterThan(0);
});

test.each([
  [3, 8, 0, [0, 3, 6]],
  [5, 8, 2, [0, 2, 3, 5, 6]],
  [3, 8, -1, [1, 4, 7]],
  [0, 8, 0, []],
])('Euclid spreads %i pulses over %i steps, from step %i', async (pulses, steps, rotate, onsets) => {
  const mml = `<Euclid>\npulses = ${pulses}\nsteps = ${steps}\nrotate = ${rotate}\ncycles = 2\nstep = 1\n</Euclid>`;
  const { notes, length } = await render(mml, { types });
  expect(notes.map(({ time }) => time)).toEqual([...onsets, ...onsets.map((time) => time + steps)]);
  expect(length).toBe(2 * steps);
});

test('Markov makes the moves that its children make, as often as they do', async () => {
  const notes = await notesOf(`<Markov>\ncount = 2000\n${tune(8, 9, 8, 9, 8, 9, 8, 7)}\n</Markov>`, { types });
  const moves = notes.slice(1).map(({ octave }, i) => `${notes[i].octave}${octave}`);
  expect([...new Set(moves)].sort()).toEqual(['78', '87', '89', '98']);
  // A quarter of 1,000 draws, within four deviations of 13.7.
  expect(Math.abs(moves.filter((move) => move === '87').length - 250)).toBeLessThan(55);
  expect(notes.at(-1).time).toBe(1999);
});

test('Canon brings each voice in later, higher and slower', async () => {
  const mml = `<Canon>\nvoices = 2\ndelay = 0.5\ninterval = 6\nstretch = 2\n${tune(8, 9)}\n</Canon>`;
  const notes = await notesOf(mml, { types });
  expect(notes.map(({ time, duration, octave }) => `${time} ${duration} ${octave}`)).toEqual([
    '0 1 8',
    '0.5 2 8.5',
    '1 1 9',
    '2.5 2 9.5',
  ]);
});
