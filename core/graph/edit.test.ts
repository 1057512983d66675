import { expect, test } from 'vitest';
import { note, tag } from '../../tests/support/mml.ts';
import { loadTypes } from '../../tests/support/render.ts';
import { readMml } from '../mml/read.ts';
import { removeNodes, rename, whyNotConnect } from './edit.ts';

const MML = tag(
  'Piece',
  tag('Definition', 'name = Theme', tag('Group', note())),
  tag('Repeat', 'name = Twice', '<Use symbol = Theme>'),
);
const types = await loadTypes(MML);
const { piece } = readMml(MML, types);
const [definition, group, leaf, repeat, use] = ['n1', 'n2', 'n3', 'n4', 'n5'];

test('a wire that would make a cycle, also through a Use, is refused with the reason', () => {
  expect(whyNotConnect(piece, group, repeat, types)).toMatch(/cycle/);
  expect(whyNotConnect(piece, leaf, repeat, types)).toMatch(/takes no wires/);
  expect(whyNotConnect(piece, repeat, group, types)).toBeUndefined();
});

test('Uses follow a new name, which is never another node’s', () => {
  expect(rename(piece, definition, 'Twice').nodes[use].properties.symbol).toBe('Twice 2');
  expect(rename(piece, definition, '')).toBe(piece);
});

test('removing a node takes its wires and leaves its children', () => {
  const { nodes } = removeNodes(piece, [group, piece.root]);
  expect([nodes[definition].children, leaf in nodes, piece.root in nodes]).toEqual([[], true, true]);
});
