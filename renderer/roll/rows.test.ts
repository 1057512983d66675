import { expect, it } from 'vitest';
import { changedRow, noteOfRow, rowOf, scoreOfRows, withoutRows } from './rows.ts';

it('rewrites only the cells that change, and keeps the spaces between them', () => {
  const row = '144  1.0 1/3  (1 + 1)/4 8+7/12 72.0 0 0 0 0 1';
  expect(changedRow(row, ({ time }) => ({ time: time + 1 / 3 }))).toBe(row.replace('1/3', '2/3'));
  expect(changedRow(row, ({ duration }) => ({ duration }))).toBe(row);
});

it('writes a pitch as a name, unless it was a number or lies between the keys', () => {
  const raised = (cell, by) =>
    changedRow(`144 1 0 1 ${cell} 72 0 0 0 0 1`, ({ octave }) => ({ octave: octave + by })).split(' ')[4];
  expect([raised('F#4', 1 / 12), raised('8', 1 / 4), raised('C4', 0.01)]).toEqual(['G4', '8.25', '8.01']);
  expect(rowOf({ ...noteOfRow('144 1 0 1 8 72 0 0 0 0 1'), octave: 8 + 10 / 12 })).toBe('144 1 0 1 Bb4 72 0 0 0 0 1');
});

it('keeps a place for each row that it cannot read, which is then no note', () => {
  const rest = '72 0 0 0 0 1';
  const score = scoreOfRows([
    `144 1 pass 1 8 ${rest}`,
    '144 1',
    `144 1 0 1 random() ${rest}`,
    `144 1 0,5 1 A4 ${rest}`,
  ]);
  expect([...score.read('id')]).toEqual([0, 0, 0, 144]);
  expect(score.event(3).slice(2, 5)).toEqual([0.5, 1, 8.75]);
});

it('keeps comments with their rows when others are deleted', () => {
  const comments = { start: ['s'], 'row:1': ['on b'], 'row:2': ['on c'], 'row:3': ['on d'], end: ['e'] };
  expect(withoutRows({ rows: ['a', 'b', 'c', 'd'], comments }, new Set([1, 3]))).toEqual({
    rows: ['a', 'c'],
    comments: { start: ['s'], 'row:1': ['on b', 'on c'], end: ['on d', 'e'] },
  });
});
