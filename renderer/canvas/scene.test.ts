import { expect, test } from 'vitest';
import { setProperty } from '../../core/graph/edit.ts';
import { readMml } from '../../core/mml/read.ts';
import { MOST_MOUNTED, mountedNodes } from './culling.ts';
import { sceneOf } from './scene.ts';
import { curveBetween, pointOn, wireThrough } from './wire-shape.ts';

const types = new Map([['S', { type: 'S', kind: 'arranger', ordered: true, properties: {} }]]);
const at = (type, x, y, inside = '') => `<${type}>\nposition = [${x} ${y}]\n${inside}</${type}>\n`;
const sceneFor = (mml) => sceneOf(readMml(mml, types).piece, types);
const column = (count) => Array.from({ length: count }, (_, row) => at('N', 0, row * 100)).join('');

test('a curve is halfway across and halfway down at its middle', () => {
  expect(pointOn(curveBetween({ x: 0, y: 0 }, { x: 200, y: 80 }), 0.5)).toEqual({ x: 100, y: 40 });
});

test('a box finds the wire that crosses it, and none where it only lies near', () => {
  const scene = sceneFor(at('Piece', 600, 0, at('N', 0, 0) + at('N', 0, 400)));
  expect(wireThrough(scene, { x: 200, y: 20, width: 40, height: 40 })?.index).toBe(0);
  expect(wireThrough(scene, { x: 170, y: 420, width: 40, height: 40 })?.index).toBe(1);
  expect(wireThrough(scene, { x: 170, y: 150, width: 40, height: 40 })).toBeUndefined();
});

test('ordered inputs have rows, or numbered wires when they are many', () => {
  const numbered = (count) => sceneFor(at('S', 300, 0, column(count))).wires.filter((wire) => wire.numbered).length;
  expect(sceneFor(at('S', 300, 0, column(3))).cards.get('n1').rows).toBe(4);
  expect([numbered(32), numbered(33)]).toEqual([0, 33]);
});

test('an edit of a value leaves every card the same object', () => {
  const before = sceneFor(column(3));
  const after = sceneOf(setProperty(before.piece, 'n1', 'count', '2'), types, before);
  for (const [id, card] of after.cards) expect(card).toBe(before.cards.get(id));
});

test('of a large piece only what is in sight is mounted, or else only what is touched and its neighbours', () => {
  const scene = sceneFor(at('Piece', 900, 0, column(2 * MOST_MOUNTED)));
  expect([...mountedNodes(scene, { x: 0, y: 0, width: 200, height: 250 }, [])]).toEqual(['n1', 'n2', 'n3']);
  expect([...mountedNodes(scene, { x: 0, y: 0, width: 200, height: 1e6 }, ['n7'])]).toEqual(['n7', 'n0']);
});
