import fc from 'fast-check';
import { expect, test } from 'vitest';
import { affine, applyMatrix, IDENTITY } from '../../core/api/index.ts';
import { matrixText } from '../../core/theory/dimensions.ts';
import { notesOf, render } from '../../tests/support/render.ts';

const piece = (maps, inside) =>
  `<IteratedFunctionSystem>\nseed = 1\n${maps.map((map) => matrixText(map)).join('\n')}\n${inside}\n</IteratedFunctionSystem>`;

const CANTOR = [0, 18].map((time) => affine({ scale: { time: 1 / 3 }, move: { time } }));
/** Each step is a second on, and its instrument tells which map was applied. */
const LABELLED = [1, 2, 3].map((instrument) => affine({ scale: { instrument: 0 }, move: { instrument, time: 1 } }));

test('two maps of a third give the Cantor set', async () => {
  const notes = await notesOf(piece(CANTOR, 'depth = 3'));
  expect(notes.map((note) => Math.round(note.time))).toEqual([0, 2, 6, 8, 18, 20, 24, 26]);
});

test('it equals applying every map to every note, shears included', async () => {
  const entry = fc.tuple(
    fc.integer({ min: 1, max: 5 }),
    fc.constantFrom(1, 2, 3, 4, 5, 10),
    fc.integer({ min: -2, max: 2 }),
  );
  const map = fc
    .array(entry, { maxLength: 6 })
    .map((entries) =>
      entries.reduce((matrix, [row, column, value]) => matrix.with(row * 11 + column, value), IDENTITY),
    );
  const seeds = [
    [144, 1, 0, 1, 8, 70, 0, 0, 0, 0, 1],
    [144, 1, 1, 1, 9, 70, 0, 0, 0, 0, 1],
  ];
  const children = seeds.map((seed) => `<Note [${seed.join(' ')}]>`).join('\n');
  const property = fc.asyncProperty(fc.array(map, { minLength: 1, maxLength: 3 }), fc.nat(3), async (maps, depth) => {
    let expected = seeds;
    for (let i = 0; i < depth; i++)
      expected = maps.flatMap((matrix) => expected.map((note) => applyMatrix(matrix, note)));
    const { score } = await render(piece(maps, `depth = ${depth}\n${children}`));
    const actual = Array.from({ length: score.count }, (_, i) => score.event(i));
    expect(actual.map(String).sort()).toEqual(expected.map(String).sort());
  });
  await fc.assert(property, { seed: 1, numRuns: 150 });
});

test('the chaos game stays on the attractor', async () => {
  const notes = await notesOf(piece(CANTOR, 'method = chaos\ncount = 500'));
  expect(new Set(notes.map((note) => Math.floor(note.time)))).toEqual(new Set([0, 2, 6, 8, 18, 20, 24, 26]));
});

test('weights are the chances of the maps', async () => {
  const notes = await notesOf(piece(LABELLED, 'method = chaos\ncount = 4000\nweights = [3 0 1]'));
  const share = (instrument) => notes.filter((note) => note.instrument === instrument).length / 4000;
  expect(share(1)).toBeCloseTo(0.75, 1);
  expect(share(2)).toBe(0);
});

test('a recurrent system takes the transitions that have a chance, and no other', async () => {
  const notes = await notesOf(piece(LABELLED, 'method = recurrent\ntransitions = [0 1 0] [0 0 1] [1 1 0]'));
  const taken = new Set(notes.slice(1).map((note, i) => `${notes[i].instrument}${note.instrument}`));
  expect(taken).toEqual(new Set(['12', '23', '31', '32']));
});

test.each([
  [CANTOR, 'depth = 40', /limit/],
  [CANTOR, 'method = chaos\nweights = [1]', /one for each map/],
  [CANTOR, 'method = recurrent\ntransitions = [1 1] [0 0]', /row 2.*not all 0/],
  [[affine({ scale: { octave: 2 } })], 'method = chaos', /diverges/],
])('bad input %# is a clear error', async (maps, inside, message) => {
  expect((await render(piece(maps, inside))).errors).toEqual([expect.stringMatching(message)]);
});
