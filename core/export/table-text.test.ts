import { expect, test } from 'vitest';
import { DIMENSIONS } from '../api/space.ts';
import { ScoreTable } from '../score/table.ts';
import { formatOf } from './format-names.ts';
import { csvText, jsonText } from './table-text.ts';

test.each([0, 1, 5000])('JSON and CSV hold %d events to the last bit', (count) => {
  const rows = Array.from({ length: count }, (_, i) => [144, 1, i / 3, 1e-7, 8 + i / 7, 72, 0, -1, 0, 1e21 * i, 1]);
  const score = new ScoreTable();
  for (const row of rows) score.add(row);
  expect(JSON.parse([...jsonText(score)].join(''))).toEqual({ dimensions: DIMENSIONS, notes: rows });
  const [header, ...lines] = [...csvText(score)].join('').trimEnd().split('\n');
  expect(header.split(',')).toEqual(DIMENSIONS);
  expect(lines.map((line) => line.split(',').map(Number))).toEqual(rows);
});

test('an extension picks its format in any letter case', () => {
  expect(['a.MID', 'a.b.Midi', 'a.Csv', 'mid', 'a.mid.txt'].map(formatOf)).toEqual([
    '.mid',
    '.mid',
    '.csv',
    undefined,
    undefined,
  ]);
});
