import { expect, test } from 'vitest';
import { columns, note, rows, tag } from '../../tests/support/mml.ts';
import { notesOf, render } from '../../tests/support/render.ts';

const forever = (...lines) => tag('Repeat', 'count = forever', ...lines);

test('an endless piece needs a length, and the error sits on the node that never ends', async () => {
  const { problems, piece } = await render(tag('Group', note(), forever(note())));
  expect(problems).toMatchObject([{ message: expect.stringContaining('--until') }]);
  expect(piece.nodes[problems[0].node].type).toBe('Repeat');
});

test.each([
  ['no children', forever(), /no length/],
  ['a rest of no length', forever(tag('Rest', 'duration = 0')), /no length/],
  ['next to no length', forever(tag('Rest', 'duration = 2e-6')), /limit/],
  ['endless layers', forever('parallel = true', note()), /layers/],
  ['time run backwards', tag('Transform', rows({ scale: { time: -1 } }), forever(note())), /backwards/],
  ['a processor of the whole score', tag('Rescale', forever(note())), /whole score.*endless/],
])('an endless loop with %s is an error, not a hang', async (_, mml, message) => {
  expect((await render(mml, { until: 5 })).errors).toEqual([expect.stringMatching(message)]);
});

test('a Group that ends with its shortest child gives an endless one an end', async () => {
  const group = tag('Group', 'end = shortest', forever(note(0, 1, 7)), note(0, 2.5, 9));
  const notes = await notesOf(tag('Sequence', group, note(0, 1, 10)));
  expect(columns(notes, 'time', 'duration', 'octave')).toEqual([
    [0, 1, 7],
    [0, 2.5, 9],
    [1, 1, 7],
    [2, 0.5, 7],
    [2.5, 1, 10],
  ]);
});

test('Tempo bends an endless child as it does a finite one', async () => {
  const under = (count) => tag('Tempo', '[4 1 2]', tag('Repeat', `count = ${count}`, note()));
  const endless = await notesOf(under('forever'), { until: 6 });
  expect(endless.length).toBe(11);
  expect(columns(endless, 'time', 'duration')).toEqual(
    columns(await notesOf(under(50), { until: 6 }), 'time', 'duration'),
  );
});

test('an input keeps its real time beneath a Tempo and a Transform', async () => {
  const mml = tag(
    'Transform',
    rows({ scale: { time: 2 }, move: { time: 1 } }),
    tag('Tempo', '[4 1 2]', tag('Trigger', note())),
  );
  const take = [0.5, 1.25, 9].map((time) => ({ time, source: 'key', value: 'a' }));
  expect(columns(await notesOf(mml, { take }), 'time')).toEqual([1.25, 9]);
});

test('an endless Repeat that varies never draws the same twice, and a longer horizon only adds notes', async () => {
  const mml = forever('vary = true', note(0, 0.5, '7+random()'));
  const [short, long] = [await notesOf(mml, { until: 5 }), await notesOf(mml, { until: 50 })];
  expect(new Set(columns(long, 'octave')).size).toBe(100);
  expect(long.slice(0, 10)).toEqual(short);
});

test('simultaneous notes of endless voices are in traversal order', async () => {
  const notes = await notesOf(tag('Group', forever(note(0, 1, 7)), forever(note(0, 2, 9))), { until: 4.5 });
  expect(columns(notes, 'octave')).toEqual([7, 9, 7, 7, 9, 7, 7, 9]);
});
