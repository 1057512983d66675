import fc from 'fast-check';
import { expect, test } from 'vitest';
import { affine } from '../api/matrix.ts';
import { ScoreTable } from './table.ts';

function scoreOf(events) {
  const score = new ScoreTable();
  for (const event of events) score.add(event);
  return score;
}

test('a dimension that never varies takes no memory, also under a matrix', () => {
  const score = scoreOf([{ time: 0 }, { time: 1 }]).transformed(affine({ move: { octave: 1, time: 2 } }));
  expect(score.column('octave')).toBe(9);
  expect(score.column('time')).toEqual(Float64Array.of(2, 3));
});

test('a copy and its original never see each other’s changes', () => {
  const original = scoreOf([{ time: 0 }, { time: 1 }, { time: 2 }]);
  const copy = original.copy();
  original.write('time')[0] = 5;
  original.add({ time: 3 });
  copy.add({ time: 9 });
  expect([[...original.read('time')], [...copy.read('time')]]).toEqual([
    [5, 1, 2, 3],
    [0, 1, 2, 9],
  ]);
});

test('a control event follows in time and instrument, and keeps its data', () => {
  const score = scoreOf([{ id: 176, octave: 64, decibels: 127 }, {}]);
  const moved = score.transformed(affine({ move: { instrument: 1, time: 2, octave: 1, decibels: -6 } }));
  expect([moved.event(0).slice(0, 6), moved.event(1).slice(0, 6)]).toEqual([
    [176, 2, 2, 1, 64, 127],
    [144, 2, 2, 1, 9, 66],
  ]);
  expect(moved.range('octave')).toEqual({ min: 9, max: 9 });
});

test('sorting is stable for clustered, tied and wildly spread times', () => {
  const time = fc.oneof(
    fc.nat(5),
    fc.double({ min: 0, max: 1e-6, noNaN: true }),
    fc.nat(300).map((n) => 2 ** n),
    fc.double({ noNaN: true, noDefaultInfinity: true }),
  );
  fc.assert(
    fc.property(fc.array(time, { maxLength: 400, size: 'max' }), (times) => {
      const score = scoreOf(times.map((value, x) => ({ time: value, x })));
      score.sortByTime();
      expect([...score.read('x')]).toEqual(times.map((_, i) => i).sort((a, b) => times[a] - times[b] || 0));
    }),
    { seed: 4, numRuns: 150 },
  );
});
