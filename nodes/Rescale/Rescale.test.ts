import { expect, test } from 'vitest';
import { affine } from '../../core/api/index.ts';
import { flagsOf, matrixText, vectorOf } from '../../core/theory/dimensions.ts';
import { notesOf, render } from '../../tests/support/render.ts';

const NOTES = `<Notes>
[144 1 4 1 8 70 0 0 0 0 1]
[144 1 5 1 8.25 70 0 0 0 0 1]
[144 1 8 1 9 70 0 0 0 0 1]
</Notes>`;

const rescale = (minima, ranges, inside = NOTES) => `<Rescale>
rescaleMinima = [${flagsOf(...Object.keys(minima)).join(' ')}]
scaleTargetMinima = [${vectorOf(minima).join(' ')}]
rescaleRanges = [${flagsOf(...Object.keys(ranges)).join(' ')}]
scaleTargetRanges = [${vectorOf(ranges).join(' ')}]
${inside}
</Rescale>`;

const octaves = async (mml) => (await notesOf(mml)).map((note) => note.octave);

test('moves, stretches, does both, or inverts', async () => {
  expect(await octaves(rescale({ octave: 6 }, {}))).toEqual([6, 6.25, 7]);
  expect(await octaves(rescale({}, { octave: 2 }))).toEqual([8, 8.5, 10]);
  expect(await octaves(rescale({ octave: 6 }, { octave: 2 }))).toEqual([6, 6.5, 8]);
  expect(await octaves(rescale({ octave: 9 }, { octave: -2 }))).toEqual([9, 8.5, 7]);
});

test('values that differ only by rounding error are not torn apart', async () => {
  const notes = '<Note [144 1 0 1 8 70 0 0.3 0 0 1]>\n<Note [144 1 1 1 8 70 0 0.1+0.2 0 0 1]>';
  for (const { x } of await notesOf(rescale({ x: -1 }, { x: 2 }, notes))) expect(x).toBeCloseTo(-1, 12);
});

test('a Transform above moves its result only if it is not absolute', async () => {
  const under = (inside) => `<Transform>\n${matrixText(affine({ move: { octave: 1 } }))}\n${inside}\n</Transform>`;
  expect(await octaves(under(rescale({ octave: 6 }, {})))).toEqual([6, 6.25, 7]);
  expect(await octaves(under(rescale({ octave: 6 }, {}, `absolute = false\n${NOTES}`)))).toEqual([7, 7.25, 8]);
});

test('control events follow in time, keep their data, and never start before the piece', async () => {
  const controls = '<Note [192 1 0 0 19 0 0 0 0 0 1]>\n<Note [176 1 6 0 64 127 0 0 0 0 1]>';
  const { score } = await render(rescale({ time: 0, octave: 6 }, { time: 8 }, `${controls}\n${NOTES}`));
  const events = Array.from({ length: score.count }, (_, i) => score.event(i)).filter(([id]) => id !== 144);
  expect(events.map(([id, , time, , data]) => [id, time, data])).toEqual([
    [192, 0, 19],
    [176, 4, 64],
  ]);
});
