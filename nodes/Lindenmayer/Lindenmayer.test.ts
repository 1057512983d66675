import fc from 'fast-check';
import { expect, test } from 'vitest';
import { notesOf, render } from '../../tests/support/render.ts';

const piece = (axiom, rules = [], iterations = 0, more = '') =>
  `<Lindenmayer>\naxiom = ${axiom}\nrules =\n${rules.map((rule) => `| ${rule}\n`).join('')}iterationCount = ${iterations}\n${more}\n</Lindenmayer>`;

test.each([
  ['n', { instrument: 1, time: 0, duration: 1, octave: 8, decibels: 72 }],
  ['m1.5 m n', { time: 0.625 }],
  ['ttd-1 tto7 tti2 ttl-1 ttx1 tty2 ttz3 ttp4 n', { decibels: 71, octave: 8 + 7 / 12, instrument: 3, duration: 0.75 }],
  ['ttx1 tty2 ttz3 ttp4 n', { x: 0.25, y: 0.5, z: 0.75, phase: 1 }],
  ['rvtopi/2 m6 n', { time: 0, octave: 8.5 }],
  ['rvtopi/6 m4 rvotpi/6 m1 n', { time: Math.sqrt(3) / 2 + 0.25, octave: 8 + 2 / 12 }],
  ['atoA4 atl0,5 stl3 n', { octave: 8.75, duration: 1.5 }],
  ['ast2 sst1/4 tst0.25 m2 n', { time: 1.5 }],
  ['avd2 svd-1 tvd-1 m2 n', { time: 0.5, decibels: 66 }],
  ['m1 [rvto1 sst3 m5 ttd9] m1 n', { time: 0.5, octave: 8, decibels: 72 }],
])('the turtle obeys %s', async (axiom, expected) => {
  const [note] = await notesOf(piece(axiom));
  for (const [dimension, value] of Object.entries(expected)) expect(note[dimension]).toBeCloseTo(value, 12);
});

test('all words are rewritten at once: the algae of Lindenmayer', async () => {
  const rules = ['n -> n m1', 'm1 -> n'];
  // n m1 n n m1 n m1 n, the fifth Fibonacci word.
  expect((await notesOf(piece('n', rules, 4))).map((note) => note.time * 4)).toEqual([0, 1, 1, 2, 3]);
  expect(await notesOf(piece('n', rules, 15))).toHaveLength(987);
});

test('a long thin growth needs no deep recursion', async () => {
  expect((await render(piece('a', ['a -> a n m1'], 100_000))).score.count).toBe(100_000);
});

test.each([
  ['notes', ['a -> a a n'], 60],
  ['words that make no note', ['a -> a a'], 100_000],
  ['brackets', ['a -> a a [ n'], 18],
])('too many %s are refused', async (_, rules, iterations) => {
  expect((await render(piece('a', rules, iterations))).errors).toEqual([expect.stringMatching(/limit/)]);
});

test.each([
  [['a -> n', 'b n'], 7, /no rule/],
  [['a -> n', 'a -> m'], 7, /two rules/],
  [['a -> n ttq1'], 7, /no dimension/],
  [['a -> n m1.2.3'], 7, /must end in a number/],
  [['a -> n rvtt1'], 7, /another/],
  [['a -> n ]'], 7, /no \[ before/],
])('%j is an error at its place', async (rules, offset, message) => {
  const { problems } = await render(piece('a', rules, 1));
  expect(problems).toMatchObject([{ property: 'rules', offset, message: expect.stringMatching(message) }]);
});

test('stored notes play only when asked for', async () => {
  const stored = '[144 1 0 1 9 70 0 0 0 0 1]';
  expect(await notesOf(piece('n', [], 0, stored))).toMatchObject([{ octave: 8 }]);
  expect(await notesOf(piece('n', [], 0, `useExistingNotes = true\n${stored}`))).toMatchObject([{ octave: 9 }]);
});

test('any words give finite notes or an error that names the node', async () => {
  const verb = fc.constantFrom(...'m tto ttq rvto rvoo sst sto ato avi __proto__ é ->'.split(' '));
  const amount = fc.constantFrom('', ...'1 -2/3 1/0 0/0 1e308 1e999 pi C4 . - 1,5 1..'.split(' '));
  const word = fc.oneof(
    fc.constantFrom('a', 'b', 'n', '[', ']', '[ n ]'),
    fc.constantFrom('a', 'n', 'm1', 'sst1e200', 'rvto1'),
    fc.tuple(verb, amount).map((parts) => parts.join('')),
  );
  const words = fc.array(word, { maxLength: 5 }).map((all) => all.join(' '));
  const property = fc.asyncProperty(words, words, words, fc.nat(4), async (axiom, a, b, iterations) => {
    const { notes, problems } = await render(piece(`a ${axiom}`, [`a -> ${a}`, `b -> ${b}`], iterations));
    expect(notes.flatMap(Object.values).every(Number.isFinite)).toBe(true);
    for (const { node, message } of problems) {
      expect(node).toBeDefined();
      expect(message).not.toMatch(/undefined|TypeError|RangeError/);
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 300 });
});
