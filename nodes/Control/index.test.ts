import { expect, test } from 'vitest';
import { render } from '../../tests/support/render.ts';

const control = (...lines) => ['<Control>', ...lines, '</Control>'].join('\n');

/** Each event's id, instrument, time and two data. */
async function eventsOf(mml) {
  const { score } = await render(mml);
  return Array.from({ length: score.count }, (_, i) => score.event(i).slice(0, 6).toSpliced(3, 1));
}

test('the pedal follows a Transform in time and instrument, but keeps its data', async () => {
  const matrix = Array.from({ length: 11 }, (_, row) =>
    Array.from({ length: 11 }, (_, column) => Number(row === column)),
  );
  matrix[2][2] = 2;
  for (const row of [1, 4, 5]) matrix[row][10] = 3;
  const rows = matrix.map((row) => `[${row.join(' ')}]`).join('\n');
  expect(await eventsOf(`<Transform>\n${rows}\n${control('time = 1', 'duration = 0.5')}\n</Transform>`)).toEqual([
    [176, 4, 2, 64, 127],
    [176, 4, 3, 64, 0],
  ]);
});

test('a program is sent as its number from 0', async () => {
  expect(await eventsOf(control('message = program', 'program = 41'))).toEqual([[192, 1, 0, 40, 0]]);
});

test('a controller ramps through each value', async () => {
  const events = await eventsOf(control('message = controller', 'controller = 7', 'value = 4', 'to = 0'));
  expect(events).toEqual([0, 1, 2, 3, 4].map((step) => [176, 1, step / 2, 7, 4 - step]));
});

test('a bend of a semitone is half the range, and two are the top', async () => {
  const events = await eventsOf(control('message = bend', 'bend = 1', 'to = 2'));
  expect([events[0], events.at(-1)]).toEqual([
    [224, 1, 0, 0, 96],
    [224, 1, 2, 127, 127],
  ]);
});

test('a ramp past the range is refused', async () => {
  expect((await render(control('message = bend', 'to = 64'))).errors).toEqual([
    expect.stringContaining('from -2 to 2'),
  ]);
});
