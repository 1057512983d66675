import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { PIECE_DECLARATION } from '../graph/declarations.ts';
import { readMml } from '../mml/read.ts';
import { writeMml } from '../mml/write.ts';
import { boxesOf, CARD, GAP, overlap, placeNodes } from './boxes.ts';
import { define } from './definition.ts';
import { addFragment, duplicate, fragmentText } from './fragment.ts';
import { keepIdentity } from './identity.ts';
import { makeRoom, missingPositions, tidy } from './layout.ts';
import { hiddenByFolds, needed, withFolded } from './reach.ts';
import { insertOnWire, moveInput, removeAndHeal, rewire, takeOut } from './wires.ts';

const declare = (type, kind, more = {}) => [type, { type, kind, properties: {}, actions: [], ...more }];
const types = new Map([
  ['Piece', PIECE_DECLARATION],
  declare('N', 'source'),
  declare('Dice', 'source', { random: true }),
  declare('G', 'transform'),
  declare('S', 'arranger', { ordered: true }),
  declare('Remark', 'source', { remark: 'text' }),
  declare('Definition', 'transform'),
  declare('Use', 'source'),
]);

const tag = (type, name, ...inside) => `<${type}>\nname = ${name}\n${inside.join('\n')}\n</${type}>`;
const [N, G, S, D] = ['N', 'G', 'S', 'Definition'].map((type) => tag.bind(null, type));
const use = (name) => `<Use symbol = ${name}>`;
const read = (...inside) => readMml(`<Piece>\n${inside.join('\n')}\n</Piece>`, types).piece;
const placed = (piece) => placeNodes(piece, missingPositions(piece, types));
const node = (piece, name) => Object.values(piece.nodes).find((each) => each.name === name);
const ids = (piece, ...names) => names.map((name) => node(piece, name).id);

/** Such as `g(a b)`, for the root's children or for one node. */
function shape(piece, id = piece.root) {
  const { name, properties, children } = piece.nodes[id];
  const inner = children.map((child) => shape(piece, child)).join(' ');
  return id === piece.root ? inner : (name ?? `use ${properties.symbol}`) + (inner && `(${inner})`);
}

describe('wires', () => {
  const piece = read(S('s', N('a'), G('g', N('b'), N('c')), N('d')), `<Unwired>\n${G('x')}\n</Unwired>`);
  const [s, a, g, x] = ids(piece, 's', 'a', 'g', 'x');

  test('a node put on a wire takes its place among the inputs', () => {
    expect(shape(insertOnWire(piece, { parent: s, index: 1 }, x, types))).toBe('s(a x(g(b c)) d)');
  });

  test('a source, or a node that would contain itself, cannot go on a wire', () => {
    expect(() => insertOnWire(piece, { parent: s, index: 1 }, a, types)).toThrow(/takes no wires/);
    expect(() => insertOnWire(piece, { parent: g, index: 0 }, s, types)).toThrow(/cycle/);
  });

  test('deleting heals the wires, through several nodes at once, and spares the root', () => {
    expect(shape(removeAndHeal(piece, [g], types))).toBe('s(a b c d)');
    expect(shape(removeAndHeal(piece, [g, s, piece.root], types))).toBe('a b c d');
  });

  test('healing doubles no note where children play together, and keeps every turn of a sequence', () => {
    const together = read(G('t', N('a'), G('g', use('a'))));
    expect(shape(removeAndHeal(together, ids(together, 'g'), types))).toBe('t(a)');
    const inTurn = read(S('s', N('a'), G('g', use('a'))));
    expect(shape(removeAndHeal(inTurn, ids(inTurn, 'g'), types))).toBe('s(a a)');
  });

  test('deleting a Definition does not make its contents sound', () => {
    const defined = read(D('d', N('a')));
    const after = removeAndHeal(defined, ids(defined, 'd'), types);
    expect([shape(after), node(after, 'a').type]).toEqual(['', 'N']);
  });

  test('a node taken out stays, with no wires', () => {
    const after = takeOut(piece, new Set([g]), types);
    expect([shape(after), shape(after, g)]).toEqual(['s(a b c d)', 'g']);
  });

  test('inputs move within a node and between nodes', () => {
    expect(shape(moveInput(piece, s, 0, 2))).toBe('s(g(b c) d a)');
    expect(moveInput(piece, s, 0, -1)).toBe(piece);
    expect(shape(rewire(piece, a, { parent: s, index: 0 }, { parent: s, index: 2 }, types))).toBe('s(g(b c) a d)');
    expect(shape(rewire(piece, a, { parent: s, index: 0 }, { parent: g, index: 1 }, types))).toBe('s(g(b a c) d)');
  });
});

describe('reach', () => {
  test('a fold hides only what nothing in the open also plays', () => {
    const piece = read(G('f', 'folded = true', G('g', N('a')), N('shared')), use('shared'));
    expect([...hiddenByFolds(piece).keys()]).toEqual(ids(piece, 'g', 'a'));
    expect([...withFolded(piece, ids(piece, 'f'))]).toEqual(ids(piece, 'f', 'g', 'a'));
  });

  test('an unwired Definition is needed if a Use plays it', () => {
    const piece = read(use('d'), `<Unwired>\n${D('d', N('a'))}\n${N('b')}\n</Unwired>`);
    const found = needed(piece, [piece.root], types);
    expect(ids(piece, 'd', 'a', 'b').map((id) => found.has(id))).toEqual([true, true, false]);
  });
});

describe('making a Definition', () => {
  test('nodes that play together share one, and a Use takes their place', () => {
    const piece = placed(read(G('g', N('a'), G('t', N('b')), N('c'))));
    const after = define(piece, ids(piece, 'a', 't', 'b'), types).piece;
    expect(shape(after)).toBe('g(use Theme c) Theme(a t(b))');
    const boxes = boxesOf(after, Object.keys(after.nodes), types);
    expect(boxes.filter((box) => boxes.some((other) => other !== box && overlap(box, other)))).toEqual([]);
  });

  test('nodes that play in turn get one each, so the order holds', () => {
    const piece = read(S('s', N('a'), N('b'), use('a')));
    const after = define(piece, ids(piece, 'a', 'b'), types).piece;
    expect(shape(after)).toBe('s(use Theme use Theme 2 use Theme) Theme(a) Theme 2(b)');
  });
});

describe('fragments', () => {
  const piece = read(D('d', N('a', '[1]')), G('g', use('d'), N('b')));
  const [g] = ids(piece, 'g');
  const textOf = (chosen) => fragmentText(piece, chosen, types);
  const paste = (into, text) => addFragment(into, readMml(text, types).piece, types);
  const whole = textOf([g, ...piece.nodes[g].children]);

  test('only the wires among the chosen nodes are kept', () => {
    expect(shape(readMml(textOf(ids(piece, 'g', 'b')), types).piece)).toBe('g(b)');
  });

  test('a Use takes its Definition along to another piece', () => {
    const after = paste(read(), whole);
    expect(shape(after.piece, after.tops[0])).toBe('g(use d b)');
    expect(shape(after.piece, node(after.piece, 'd').id)).toBe('d(a)');
  });

  test('in its own piece it goes on using the Definition there, and names that clash get a number', () => {
    const after = paste(piece, whole);
    expect(shape(after.piece, after.tops[0])).toBe('g 2(use d b 2)');
    expect(after.copies.size).toBe(3);
  });

  test('another Definition of the same name does not capture it', () => {
    const after = paste(read(D('d', N('a', '[2]'))), whole);
    expect(shape(after.piece, after.tops[0])).toBe('g(use d 2 b)');
    expect(node(after.piece, 'a 2').rows).toEqual(['1']);
  });

  test('a new name never takes one that another pasted node has', () => {
    const after = paste(read(N('a')), `${N('a')}\n${N('a 2')}`);
    expect(after.tops.map((id) => after.piece.nodes[id].name)).toEqual(['a 3', 'a 2']);
  });

  test('a duplicate is fed by the same nodes', () => {
    const { piece: after, copies } = duplicate(piece, [g], types);
    expect(after.nodes[copies.get(g)].children).toEqual(piece.nodes[g].children);
    expect(shape(after)).toBe(shape(piece));
  });

  test('a duplicate of a random node keeps its seed through saving', () => {
    const dice = read(tag('Dice', 'x'));
    const after = duplicate(dice, ids(dice, 'x'), types).piece;
    const { seed } = node(after, 'x 2').properties;
    expect(seed).toMatch(/^\d+$/);
    expect(node(readMml(writeMml(after), types).piece, 'x 2').properties.seed).toBe(seed);
  });
});

describe('identity across a text edit', () => {
  const plain = (value) => `<N>\nvalue = ${value}\n</N>`;
  const open = read(S('s', plain(1), plain(2), plain(3)));
  const [one, two, three] = node(open, 's').children;

  test('the same text gives the very same piece', () => {
    expect(keepIdentity(open, readMml(writeMml(open), types).piece).piece).toBe(open);
  });

  test('nodes are found again after one is inserted, one changed and their parent renamed', () => {
    const { piece } = keepIdentity(open, read(S('renamed', G('new'), plain(1), plain(20), plain(3))));
    const { id, children } = node(piece, 'renamed');
    expect([id, ...children.slice(1)]).toEqual([...ids(open, 's'), one, two, three]);
    expect(open.nodes[children[0]]).toBeUndefined();
    expect(piece.nodes[one]).toBe(open.nodes[one]);
    expect(piece.nodes[two].properties.value).toBe('20');
  });

  test('and after being wrapped in another', () => {
    const { piece } = keepIdentity(open, read(S('s', plain(1), G('g', plain(3)))));
    expect(node(piece, 'g').children).toEqual([three]);
    expect(piece.nodes[two]).toBeUndefined();
  });
});

describe('layout', () => {
  /** Node i + 1 is wired into each of the earlier nodes that `wires[i]` picks. */
  function graphOf(wires) {
    const nodes = { n0: { id: 'n0', type: 'Piece', properties: {}, rows: [], children: [] } };
    wires.forEach((picks, index) => {
      const id = `n${index + 1}`;
      nodes[id] = { id, type: index % 3 ? 'G' : 'S', properties: {}, rows: [], children: [] };
      for (const pick of picks) nodes[`n${pick % (index + 1)}`].children.push(id);
    });
    return { root: 'n0', nodes, instruments: [] };
  }
  const crowded = (piece) => {
    const boxes = boxesOf(piece, Object.keys(piece.nodes), types);
    expect(boxes).toHaveLength(Object.keys(piece.nodes).length);
    return boxes.filter((box) => boxes.some((other) => other !== box && overlap(box, other)));
  };
  const backwards = (piece) =>
    Object.values(piece.nodes).filter(({ children, position }) =>
      children.some((id) => piece.nodes[id].position.x + CARD.width > position.x),
    );

  test.each([
    [1, 25],
    [150, 200],
  ])('in any graph of %i to %i nodes, none overlap and notes flow to the right', (minLength, maxLength) => {
    const graphs = fc.array(fc.array(fc.nat(), { maxLength: 2 }), { minLength, maxLength });
    const holds = (wires) => {
      const piece = placed(graphOf(wires));
      expect([crowded(piece), backwards(piece)]).toEqual([[], []]);
    };
    fc.assert(fc.property(graphs, holds), { seed: 1, numRuns: 15 });
  });

  test.each([5, 300])('%i inputs stand in their order from the top', (count) => {
    const piece = placed(read(S('s', ...Array.from({ length: count }, (_, i) => G(`g${i}`, N(`n${i}`))))));
    const heights = node(piece, 's').children.map((id) => piece.nodes[id].position.y);
    expect(heights).toEqual(heights.toSorted((a, b) => a - b));
  });

  test('a chain of 5,000 nodes is a straight line', () => {
    const piece = placed(graphOf(Array.from({ length: 5000 }, (_, index) => [index])));
    expect(piece.nodes.n0.position.x).toBe(5000 * (CARD.width + GAP.x));
  });

  test('a node with no position goes beside its parent and moves no other', () => {
    const piece = read('position = [400 0]', N('a', 'position = [192 0]'), N('b'), tag('Remark', 'r'));
    const positions = missingPositions(piece, types);
    expect([...positions.keys()]).toEqual(ids(piece, 'b', 'r'));
    expect(positions.get(node(piece, 'b').id)).toEqual({ x: 400 - GAP.x - CARD.width, y: CARD.height + GAP.y });
    expect(crowded(placeNodes(piece, positions))).toEqual([]);
  });

  test('tidying sorts out a heap, and a second time changes nothing', () => {
    const heap = read(G('g', N('a'), N('b')));
    const all = Object.keys(heap.nodes);
    const piled = all.map((id) => [id, { x: 7, y: 7 }]);
    const once = tidy(placeNodes(heap, piled), all, types);
    expect([crowded(once), backwards(once)]).toEqual([[], []]);
    expect(tidy(once, all, types)).toBe(once);
  });

  test('a node on a short wire pushes its inputs to the left', () => {
    const piece = read('position = [400 0]', G('g', 'position = [300 0]', N('a', 'position = [192 0]')));
    const after = makeRoom(piece, node(piece, 'g').id, piece.root, types);
    const step = CARD.width + GAP.x;
    expect(['g', 'a'].map((name) => node(after, name).position.x)).toEqual([400 - step, 400 - 2 * step]);
  });
});

test('a chain that is pushed to the left goes below the nodes that it would cover', () => {
  const other = G('h', 'position = [192 0]', N('b', 'position = [-16 60]'));
  const piece = read('position = [400 0]', other, G('g', 'position = [400 100]', N('a', 'position = [192 100]')));
  const after = makeRoom(piece, node(piece, 'g').id, piece.root, types);
  const y = 60 + CARD.height + GAP.y;
  expect(['g', 'a', 'b'].map((name) => node(after, name).position)).toEqual([
    { x: 192, y },
    { x: -16, y },
    { x: -16, y: 60 },
  ]);
});

test('a new Definition stands to the left of the root that it is wired into', () => {
  const before = placed(read(G('g', N('a'))));
  const { piece } = define(before, ids(before, 'g'), types);
  expect(node(piece, 'Theme').position.x + CARD.width + GAP.x).toBe(piece.nodes[piece.root].position.x);
});
