/** Arbitrary finite graphs, as trees that may share subtrees. All numbers are exact in binary, so that ties stay ties. */
import fc from 'fast-check';
import { IDENTITY } from '../../core/api/matrix.ts';
import { rows, tag } from './mml.ts';

const quarters = (min, max) => fc.integer({ min: min * 4, max: max * 4 }).map((n) => n / 4);

const event = fc
  .tuple(
    fc.integer({ min: 1, max: 3 }),
    quarters(0, 4),
    quarters(0.25, 2),
    quarters(6, 10),
    quarters(50, 80),
    quarters(-1, 1),
  )
  .map(([instrument, time, duration, octave, decibels, x]) => [
    144,
    instrument,
    time,
    duration,
    octave,
    decibels,
    0,
    x,
    0,
    0,
    1,
  ]);

/** With `forwards`, time is only stretched and delayed. */
function matrices(forwards) {
  const entry = fc.tuple(
    fc.integer({ min: 1, max: 9 }),
    fc.integer({ min: 1, max: 10 }),
    fc.constantFrom(-1, -0.5, 0, 0.5, 1, 2),
  );
  return fc
    .tuple(fc.array(entry, { maxLength: 4 }), fc.constantFrom(0.5, 1, 1, 2), quarters(0, 2))
    .map(([entries, stretch, delay]) => {
      const matrix = [...IDENTITY];
      [matrix[2 * 11 + 2], matrix[2 * 11 + 10]] = [stretch, delay];
      for (const [row, column, value] of entries)
        if (!forwards || (row !== 2 && row !== 3)) matrix[row * 11 + column] = value;
      return matrix;
    });
}

export function graphs({ forwards = false } = {}) {
  const matrix = matrices(forwards);
  return fc.letrec((tie) => {
    const children = fc
      .tuple(fc.array(tie('node'), { minLength: 1, maxLength: 3 }), fc.boolean())
      .map(([list, shares]) => (shares ? [...list, list[0]] : list));
    const node = (type, more = {}) => fc.record({ type: fc.constant(type), children, ...more });
    return {
      node: fc.oneof(
        { maxDepth: 4, depthSize: 'medium' },
        fc.record({ type: fc.constant('Notes'), notes: fc.array(event, { maxLength: 3 }) }),
        fc.record({ type: fc.constant('Rest'), duration: quarters(0, 2) }),
        node('Group'),
        node('Sequence'),
        node('Transform', { matrix }),
        node('Repeat', {
          matrix,
          count: fc.integer({ min: 0, max: 3 }),
          interval: fc.option(quarters(0.25, 3), { nil: undefined }),
        }),
        node('Quantize', { absolute: fc.boolean() }),
      ),
    };
  }).node;
}

/** A subtree that comes twice is written once and then used. Quantize rounds the octave to whole numbers. */
export function mmlOf(graph, names = new Map()) {
  if (names.has(graph)) return `<Use symbol = ${names.get(graph)}>`;
  names.set(graph, `node ${names.size}`);
  const { type, notes = [], children = [], matrix, ...properties } = graph;
  if (type === 'Quantize')
    Object.assign(properties, { moduli: '[0 0 0 0 1 0 0 0 0 0 0]', quantize: '[0 0 0 0 1 0 0 0 0 0 0]' });
  return tag(
    type,
    `name = ${names.get(graph)}`,
    Object.entries(properties).flatMap(([name, value]) => (value === undefined ? [] : `${name} = ${value}`)),
    matrix ? rows(matrix) : notes.map((values) => `[${values.join(' ')}]`),
    children.map((child) => mmlOf(child, names)),
  );
}
