import { describe, expect, test } from 'vitest';
import { columns, note, rows, tag } from '../../tests/support/mml.ts';
import { eventsOf, filesOf, loadTypes, notesOf, render } from '../../tests/support/render.ts';
import { defineNode } from '../api/index.ts';
import { rename, setProperty, updateNode } from '../graph/edit.ts';
import { readMml } from '../mml/read.ts';
import { writeMml } from '../mml/write.ts';
import { originRanges, pathOf } from '../score/origins.ts';
import { ORIGIN } from '../score/table.ts';
import { Cancelled, Traverser } from './traverser.ts';

const types = await loadTypes();
const idOf = (piece, name) => Object.values(piece.nodes).find((node) => node.name === name).id;
const own = (type, kind, rest) =>
  defineNode({ type, kind, category: 'Test', description: '', example: '', properties: {}, ...rest });
const DICE = note(0, 1, '7+random()');

test('an edit recomputes only the path from the edited node to the root', () => {
  const mml = tag(
    'Group',
    'name = Top',
    tag('Repeat', 'name = Left', tag('Rest', 'name = Edited')),
    tag('Repeat', 'name = Right', note()),
  );
  const { piece } = readMml(mml, types);
  const traverser = new Traverser(types, filesOf());
  const visited = (edited) => {
    const names = [];
    traverser.render(edited, { onProgress: (id) => names.push(edited.nodes[id].name) });
    return names.filter(Boolean);
  };
  expect(visited(piece)).toEqual(['Top', 'Left', 'Edited', 'Right']);
  expect(visited(setProperty(piece, idOf(piece, 'Edited'), 'duration', '2'))).toEqual(['Top', 'Left', 'Edited']);
  expect(visited(piece)).toEqual([]);
  expect(visited(updateNode(piece, idOf(piece, 'Left'), { name: 'Other', position: { x: 1, y: 2 } }))).toEqual([]);
});

test('a cancelled render leaves nothing wrong in the cache', () => {
  const { piece } = readMml(tag('Repeat', 'count = 3', note()), types);
  const traverser = new Traverser(types, filesOf());
  const onProgress = (id) => {
    if (id === 'n2') throw new Cancelled();
  };
  expect(() => traverser.render(piece, { onProgress })).toThrow(Cancelled);
  expect(traverser.render(piece)).toMatchObject({ problems: [], length: 3, score: { count: 3 } });
});

describe('random numbers', () => {
  const octaves = async (mml, options = {}) => columns(await notesOf(mml, options), 'octave');

  test('are the same for every Use and every pass, unless the Repeat varies', async () => {
    expect(
      new Set(await octaves(tag('Sequence', tag('Repeat', 'name = A', 'count = 3', DICE), '<Use symbol = A>'))).size,
    ).toBe(1);
    expect(new Set(await octaves(tag('Repeat', 'count = 30', 'vary = true', DICE))).size).toBe(30);
  });

  test('differ between nodes that are written alike, and between seeds', async () => {
    const [first, second] = await octaves(tag('Sequence', DICE, DICE));
    expect(
      new Set([
        first,
        second,
        ...(await octaves(DICE, { seed: 1 })),
        ...(await octaves(tag('Piece', 'seed = 2', DICE))),
      ]).size,
    ).toBe(4);
  });

  test('survive saving, renaming, moving, and edits of other nodes and of the node itself', async () => {
    const [drawn] = await octaves(DICE);
    expect(await octaves(tag('Sequence', tag('Rest'), tag('Group', note(0, 1, '9+random()'), DICE)))).toContain(drawn);
    const { piece } = readMml(DICE, types);
    expect(await octaves(writeMml(rename(piece, 'n1', 'Dice')))).toEqual([drawn]);
    expect(await octaves(writeMml(setProperty(piece, 'n1', 'unknown', '1')))).toEqual([drawn]);
  });
});

test('each Use sets the parameters of its Definition, and a wrong name is an error', async () => {
  const definition = tag('Definition', 'name = D', 'parameters = shift = 0; size = 1', note(0, 'size', '8+shift/12'));
  const use = (text) => tag('Use', 'symbol = D', `arguments = ${text}`);
  const notes = await notesOf(
    tag(
      'Sequence',
      definition,
      use('shift = 12, size = 2'),
      '<Use symbol = D>',
      tag('Repeat', use('shift = 6 * pass')),
    ),
  );
  expect(columns(notes, 'time', 'octave')).toEqual([
    [0, 9],
    [2, 8],
    [3, 8],
    [4, 8.5],
  ]);
  expect((await render(tag('Group', definition, use('shfit = 1')))).errors).toEqual([
    expect.stringContaining('Did you mean "shift"'),
  ]);
});

test('mute and solo keep the timing, and bypass leaves the children unchanged', async () => {
  const line = (first, second) =>
    tag('Sequence', tag('Repeat', first, note(0, 1, 7)), tag('Group', second, note(0, 1, 9)));
  const heard = async (mml) => columns(await notesOf(mml), 'time', 'octave');
  expect(await heard(line('mute = true', ''))).toEqual([[2, 9]]);
  expect(await heard(line('', 'solo = true'))).toEqual([[2, 9]]);
  expect(await heard(line('bypass = true', ''))).toEqual([
    [0, 7],
    [1, 9],
  ]);
});

test('a processor keeps its children’s length unless it changes time', async () => {
  const after = async (process) => {
    const mml = tag('Sequence', tag('Own', tag('Sequence', note(), tag('Rest', 'duration = 3'))), note(0, 1, 9));
    return (await notesOf(mml, { types: [own('Own', 'processor', { process })] })).at(-1).time;
  };
  const filling = (dimension, value) => (notes) => {
    notes.fill(dimension, value);
    return notes;
  };
  expect([
    await after(filling('octave', 7)),
    await after((notes) => notes.filter(() => false)),
    await after(filling('duration', 2)),
  ]).toEqual([4, 4, 2]);
});

test('each note knows the path by which it came', async () => {
  const mml = tag(
    'Group',
    tag('Notes', 'name = Motif', '[144 1 0 1 8 70 0 0 0 0 1]'),
    tag('Transform', 'name = Late', rows({ move: { time: 2 } }), '<Use symbol = Motif>'),
  );
  const { score, origins, piece } = await render(mml, { trace: true });
  const [first, second] = score.columnAt(ORIGIN);
  const names = (origin) => pathOf(origins, origin).flatMap((id) => piece.nodes[id].name ?? []);
  expect([names(first), names(second)]).toEqual([['Motif'], ['Late', 'Motif']]);
  const [from, to] = originRanges(origins, new Set([idOf(piece, 'Late')]));
  expect([first, second].map((origin) => origin >= from && origin < to)).toEqual([false, true]);
});

describe('a fault stays at its node', () => {
  const generating = (generate) => own('Own', 'source', { generate });
  test.each([
    ['NaN', generating(({ score }) => score(1).transformed(Array(121).fill(NaN))), /NaN/],
    ['no score', generating(() => [1, 2]), /did not give back a score/],
    ['an exception', generating(() => JSON.parse('{')), /^failed/],
    ['a wrong matrix', own('Own', 'transform', { matrix: () => [1] }), /121 numbers/],
  ])('%s', async (_, type, message) => {
    const { problems, notes } = await render(tag('Group', tag('Own'), note()), { types: [type] });
    expect(problems).toMatchObject([{ node: 'n2', severity: 'error', message: expect.stringMatching(message) }]);
    expect(notes.length).toBe(1);
  });

  test('matrices that overflow only together', async () => {
    const huge = rows({ scale: { octave: 1e200 } });
    const { problems } = await render(tag('Group', tag('Transform', huge, tag('Transform', huge, note()))));
    expect(problems).toMatchObject([{ node: 'n2', message: expect.stringMatching(/octave is (Infinity|NaN)/) }]);
  });
});

describe('limits', () => {
  const doubling = (levels, leaf) => {
    const level = (i) => tag('Definition', `name = L${i}`, i === 0 ? leaf : Array(2).fill(`<Use symbol = L${i - 1}>`));
    return tag(
      'Group',
      Array.from({ length: levels + 1 }, (_, i) => level(i)),
      `<Use symbol = L${levels}>`,
    );
  };
  const nested = (depth) => `${'<Sequence>\n'.repeat(depth - 1)}${note()}${'\n</Sequence>'.repeat(depth - 1)}`;

  test.each([
    ['events', tag('Repeat', 'count = 5000', tag('Repeat', 'count = 5000', note())), /limit of 20,000,000/],
    ['visits', tag('Repeat', 'count = 1e9', tag('Rest')), /limit of 50,000,000/],
    ['sharing that makes no notes', doubling(100, tag('Rest')), /limit of 50,000,000/],
    ['nesting', nested(1001), /limit of 1,000 levels/],
    ['nesting through Uses', doubling(3000, note()), /limit of 1,000 levels/],
  ])('too many %s', async (_, mml, message) => {
    expect((await render(mml)).errors[0]).toMatch(message);
  });

  test('nesting up to the limit renders and saves', async () => {
    const { notes, errors, piece } = await render(nested(1000));
    expect([notes.length, errors]).toEqual([1, []]);
    expect(writeMml(piece).split('<Sequence>').length).toBe(1000);
  });

  test('many different passes keep their order when the older ones are merged', async () => {
    const { score } = await render(tag('Repeat', 'count = 25000', rows({ move: { x: 1 } }), note()));
    expect(eventsOf(score).every(({ time, x }, i) => time === i && x === i)).toBe(true);
    expect(score.count).toBe(25000);
  });
});
