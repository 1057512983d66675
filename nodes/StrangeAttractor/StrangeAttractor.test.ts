import { expect, test } from 'vitest';
import { notesOf, render } from '../../tests/support/render.ts';
import node from './index.ts';
import { lyapunov } from './lyapunov.ts';
import { familyOf, systemOf } from './system.ts';

const HENON = 'EWM?MPMMWMMMM';
const piece = (code, more = '') =>
  `<StrangeAttractor>\ncode = ${code}\niterationCount = 1010\n${more}\n</StrangeAttractor>`;

const orbit = (start, step) => {
  const states = [start];
  while (states.length < 1009) states.push(step(...states.at(-1)));
  return states.slice(999);
};
const henon = orbit([0.05, 0.05], (x, y) => [1 + -1.4 * x * x + 0.3 * y, x]);

test('the Hénon map has an exponent of 0.42 nats, or 0.60 bits, a step', () => {
  const { exponent } = lyapunov(systemOf(HENON), 200_000);
  expect(exponent).toBeCloseTo(0.42, 2);
  expect(exponent / Math.LN2).toBeCloseTo(0.604, 2);
  expect(node.summary({ code: HENON })).toMatch(/0\.42 nats \(0\.6[01] bits\)/);
});

test('x → x/2 has the exponent −ln 2', () => {
  expect(lyapunov(systemOf('AMRM'), 100).exponent).toBeCloseTo(-Math.LN2, 6);
});

test('each family has a coefficient for each term of each variable', () => {
  expect([...'ADEHILMPQTUXY'].map((letter) => familyOf(letter).coefficients)).toEqual([
    3, 6, 12, 42, 30, 168, 60, 504, 30, 168, 60, 504, 10,
  ]);
});

test('score type 1 plays the states from step 999, eight a second', async () => {
  const notes = await notesOf(piece(HENON));
  expect(notes.map(({ instrument, octave, time, duration }) => [instrument, octave, time, duration])).toEqual(
    henon.map(([x, y], i) => [x, y, 125 + i / 8, 0.25]),
  );
  expect(new Set(notes.map((note) => note.x)).size).toBe(10);
});

test('score type 0 takes X as time', async () => {
  const notes = await notesOf(piece(HENON, 'scoreType = 0'));
  expect(notes.map(({ time, octave }) => [time, octave])).toEqual(henon.toSorted(([a], [b]) => a - b));
});

test('a flow takes Euler steps of 0.1', async () => {
  // x′ = y/10, y′ = −x/10, z′ = 1.
  const notes = await notesOf(piece('QMMMMMNMMMMMLMMMMMMMMWMMMMMMMMM'));
  const expected = orbit([0.05, 0.05, 0.05], (x, y, z) => [x + y / 100, y - x / 100, z + 0.1]);
  for (const [i, dimension] of ['instrument', 'octave', 'decibels'].entries())
    expect(notes[9][dimension]).toBeCloseTo(expected[9][i], 10);
});

test('code Y uses absolute values', async () => {
  const notes = await notesOf(piece('YWMR<MMWMMM'));
  const lozi = orbit([0.05, 0.05, 0], (x, y) => [1 + 0.5 * y + -1.7 * Math.abs(x), x, x * x + y * y]);
  expect(notes.map(({ instrument, octave, decibels }) => [instrument, octave, decibels])).toEqual(lozi);
  expect(notes.map((note) => note.duration)).toEqual([0, 1, 0, 0, 0, 0, 0, 0, 0, 0]);
});

test.each([
  ['AYYY', /diverges.*step \d+/],
  ['EWM', /needs 12/],
  ['ZMMM', /A to Y/],
])('%s is a clear error', async (code, message) => {
  expect((await render(piece(code))).errors).toEqual([expect.stringMatching(message)]);
});

test.each([...'AEIMQY'])('Search finds a chaotic code that starts with %s', async (letter) => {
  let seed = 1;
  const integer = (below) => {
    seed = (seed * 48271) % 2147483647;
    return seed % below;
  };
  const run = node.actions.search.run({ properties: { code: letter, iterationCount: 1010 }, random: { integer } });
  let step = run.next();
  for (let last = 0; !step.done; step = run.next()) {
    expect(step.value > last && step.value < 1).toBe(true);
    last = step.value;
  }
  const { code } = step.value.properties;
  expect(code[0]).toBe(letter);
  expect(step.value.message).toMatch(/exponent/);
  expect(lyapunov(systemOf(code), 10_000).exponent).toBeGreaterThan(0);
  const octaves = (await notesOf(piece(code, 'fit = true'))).map((note) => note.octave);
  expect(Math.min(...octaves)).toBeCloseTo(7);
  expect(Math.max(...octaves)).toBeCloseTo(10);
});
