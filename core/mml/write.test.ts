import fc from 'fast-check';
import { expect, test } from 'vitest';
import { loadTypes } from '../../tests/support/render.ts';
import { setProperty, updateNode } from '../graph/edit.ts';
import { nameKey, parentsByNode } from '../graph/piece.ts';
import { readMml } from './read.ts';
import { writeMml } from './write.ts';

const types = await loadTypes('<Group> <Notes> <Note> <Use> <Repeat> <Transform>');

const text = fc.oneof(
  fc.string({ unit: 'binary', maxLength: 8 }),
  fc
    .array(
      fc.constantFrom(
        '\n',
        '\r',
        ' ',
        '"',
        "'",
        '“',
        '”',
        '<',
        '>',
        '/',
        '=',
        '|',
        '[',
        ']',
        '<!--',
        '-->',
        '\\',
        'C:\\',
        '.mid',
        'é',
        'a',
        '\ud800',
      ),
      { maxLength: 6 },
    )
    .map((parts) => parts.join('')),
);

const node = fc.record({
  type: fc.constantFrom('Group', 'Note', 'Repeat', 'Wobbler'),
  name: text,
  properties: fc.dictionary(fc.constantFrom('count', 'depth', 'größe', 'toString'), text, { noNullPrototype: true }),
  rows: fc.array(fc.constantFrom('1 2 3', '5/12 (pi / 2)', ''), { maxLength: 2 }),
  position: fc.option(fc.record({ x: fc.integer(), y: fc.integer() }, { noNullPrototype: true }), { nil: undefined }),
  wires: fc.array(fc.nat(), { maxLength: 3 }),
});

/** Each node is wired to later ones only, which makes any acyclic graph. Those that nothing reaches are unwired. */
const pieces = fc.tuple(fc.array(node, { minLength: 1, maxLength: 8 }), text).map(([list, title]) => {
  const nodes = list.map(({ wires, name, ...rest }, i) => ({
    ...rest,
    id: `g${i}`,
    name: `${name}${i}${name}`,
    children: i === list.length - 1 ? [] : wires.map((wire) => `g${i + 1 + (wire % (list.length - i - 1))}`),
  }));
  nodes[0] = { ...nodes[0], type: 'Piece', properties: { title } };
  return {
    root: 'g0',
    nodes: Object.fromEntries(nodes.map((each) => [each.id, each])),
    instruments: [{ properties: { name: title }, rows: [] }],
  };
});

/** The graph by names, since ids are not saved. */
const shapeOf = ({ nodes, instruments }) => ({
  instruments,
  nodes: new Map(
    Object.values(nodes).map(({ type, name, properties, rows, position, children }) => [
      name,
      { type, properties, rows, position, children: children.map((id) => nodes[id].name) },
    ]),
  ),
});

test('any graph, with any text in it, survives writing and reading', () => {
  fc.assert(
    fc.property(pieces, (piece) => {
      fc.pre(
        new Set(Object.values(piece.nodes).map(({ name }) => nameKey(name))).size === Object.keys(piece.nodes).length,
      );
      const saved = writeMml(piece);
      const read = readMml(new TextDecoder().decode(new TextEncoder().encode(saved)), types).piece;
      expect(shapeOf(read)).toEqual(shapeOf(piece));
      expect(writeMml(read)).toBe(saved);
    }),
    { seed: Number(process.env.FUZZ_SEED ?? 3), numRuns: Number(process.env.FUZZ_RUNS ?? 500) },
  );
});

const SAVED = `<!-- Before all -->
<Piece>
  format = 1
  title = Étude
  description =
    | Two lines,
    |
    |   one of them <indented>.
  <Instrument>
    number = 2
    name = Harp
  </Instrument>
  <Repeat>
    <!-- Was 4 -->
    count = 6/2
    colour = mauve
    position = [200 -40]
    <Use symbol = Motif>
    <!--
      Two
      lines
    -->
    <Note [144 1 0 1 pi 70.0 0 0 0 0 1]>
  </Repeat>
  <Notes>
    name = Motif
    position = [0 0]
    [144 1 0 1 8 70 0 0 0 0 1]
    <!-- The high one -->
    [144 1 1 1 107/12 70 0 0 0 0 1]
    <!-- No more -->
  </Notes>
  <Unwired>
    <Wobbler>
      depth = 3.50
      [1 2 3]
    </Wobbler>
  </Unwired>
</Piece>
<!-- After all -->
`;

test('comments, expressions, unknown parts and the place of a shared node are saved as they were', () => {
  expect(writeMml(readMml(SAVED, types).piece)).toBe(SAVED);
});

test('changing one value or moving one node changes one line', () => {
  const { piece } = readMml(SAVED, types);
  const changed = (edited) =>
    writeMml(edited)
      .split('\n')
      .filter((line, i) => line !== SAVED.split('\n')[i]);
  expect(changed(setProperty(piece, 'n1', 'count', '5'))).toEqual(['    count = 5']);
  expect(changed(updateNode(piece, 'n1', { position: { x: 10.2, y: 20 } }))).toEqual(['    position = [10 20]']);
});

test('a shared node with no name, or with another’s, is given one', () => {
  const { piece } = readMml('<Group>\nname = A\n</Group>\n<Group>\nname = A\n</Group>\n<Group>\n</Group>', types);
  const read = readMml(
    writeMml(updateNode(piece, piece.root, { children: ['n1', 'n2', 'n2', 'n3', 'n3'] })),
    types,
  ).piece;
  expect([...parentsByNode(read)].map(([id, parents]) => [read.nodes[id].name, parents.length])).toEqual([
    ['A', 1],
    ['A 2', 2],
    ['Group', 2],
  ]);
});
