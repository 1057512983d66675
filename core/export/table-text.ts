/** A score as rows of its 11 numbers, each exact to the last bit. */
import type { Score } from '../api/score.ts';
import { DIMENSIONS } from '../api/space.ts';

const ROWS_IN_CHUNK = 2048;

function* rows(score: Score, open: string, close: string, between: string): Generator<string> {
  // Constant columns are spelled once, as part of the text between the others.
  const columns: Float64Array[] = [];
  const texts = [open];
  DIMENSIONS.forEach((dimension, axis) => {
    const column = score.column(dimension);
    if (axis > 0) texts[columns.length] += ',';
    if (typeof column === 'number') texts[columns.length] += column;
    else texts[columns.push(column)] = '';
  });
  texts[columns.length] += close;

  for (let start = 0; start < score.count; start += ROWS_IN_CHUNK) {
    let chunk = '';
    for (let i = start; i < Math.min(score.count, start + ROWS_IN_CHUNK); i++) {
      chunk += i === 0 ? texts[0] : between + texts[0];
      for (let c = 0; c < columns.length; c++) chunk += columns[c][i] + texts[c + 1];
    }
    yield chunk;
  }
}

export function* jsonText(score: Score): Generator<string> {
  yield `{"dimensions": ${JSON.stringify(DIMENSIONS)}, "notes": [`;
  yield* rows(score, '\n[', ']', ',');
  yield '\n]}\n';
}

export function* csvText(score: Score): Generator<string> {
  yield `${DIMENSIONS.join(',')}\n`;
  yield* rows(score, '', '\n', '');
}
