import { expect, test } from 'vitest';
import { vectorOf } from '../../core/theory/dimensions.ts';
import { notesOf, render } from '../../tests/support/render.ts';

const piece = (amounts, inside = 'count = 10000') => {
  const lines = Object.entries(amounts).map(([name, values]) => `${name} = [${vectorOf(values).join(' ')}]`);
  return `<Random>\nseed = 1\n${lines.join('\n')}\n${inside}\n</Random>`;
};
const mean = (values) => values.reduce((a, b) => a + b) / values.length;

test.each([
  ['uniform', 0, 1 / 3],
  ['normal', 0, 1],
  ['exponential', 1, 1],
])('%s draws have mean %f and variance %f', async (name, centre, variance) => {
  const xs = (await notesOf(piece({ [name]: { x: 1 } }))).map((note) => note.x);
  expect(mean(xs)).toBeCloseTo(centre, 1);
  expect(mean(xs.map((x) => (x - centre) ** 2)) / variance).toBeCloseTo(1, 0.7);
});

test('a walk takes small steps, and covers its limits without passing them', async () => {
  const xs = (await notesOf(piece({ walk: { x: 0.2 }, walkLimit: { x: 1 } }))).map((note) => note.x);
  expect(xs[0]).toBe(0);
  expect(Math.max(...xs.slice(1).map((x, i) => Math.abs(x - xs[i])))).toBeLessThanOrEqual(0.2);
  expect(Math.max(...xs.map(Math.abs))).toBeLessThanOrEqual(1);
  expect(Math.max(...xs) - Math.min(...xs)).toBeGreaterThan(1.9);
});

test('made notes follow one another by the time of the centre', async () => {
  expect((await notesOf(piece({}, 'count = 3'))).map((note) => note.time)).toEqual([0, 0.25, 0.5]);
});

test('no draw pushes a child before time 0 or takes its duration away', async () => {
  const children = '<Repeat>\ncount = 50\n<Note [144 1 0 0.1 8 70 0 0 0 0 1]>\n</Repeat>';
  const notes = await notesOf(piece({ normal: { time: 5, duration: 1 } }, children));
  expect(notes).toHaveLength(50);
  expect([notes[0].time, Math.min(...notes.map((note) => note.duration))]).toEqual([0, 0.01]);
});

test('too many notes are refused', async () => {
  expect((await render(piece({}, 'count = 1e12'))).errors).toEqual([expect.stringMatching(/limit/)]);
});
