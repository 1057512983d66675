import { expect, test } from 'vitest';
import { notesOf } from '../../tests/support/render.ts';

test('halves go up, also those that floating point leaves a hair short, and a step of 0 does nothing', async () => {
  const notes = await notesOf(`<Quantize>
quantize = [false false true true false false false true false false false]
moduli = [0 0 0.1 0 1 0 0 0.5 0 0 0]
<Note [144 1 0.15 0.33 8.3 70 0 -0.25 0 0 1]>
<Note [144 1 0.35 0.33 8.3 70 0 -0.26 0 0 1]>
<Note [144 1 0.549 0.33 8.3 70 0 0.25 0 0 1]>
</Quantize>`);
  expect(notes.map(({ time, duration, octave, x }) => [Math.round(time * 1e9) / 1e9, duration, octave, x])).toEqual([
    [0.2, 0.33, 8.3, 0],
    [0.4, 0.33, 8.3, -0.5],
    [0.5, 0.33, 8.3, 0.5],
  ]);
});
