import fc from 'fast-check';
import { expect, test } from 'vitest';
import { rows, tag } from '../../tests/support/mml.ts';
import { filesOf, loadTypes } from '../../tests/support/render.ts';
import { setProperty, setRows, updateNode } from '../graph/edit.ts';
import { readMml } from '../mml/read.ts';
import { Traverser } from './traverser.ts';

const VOICES = 12;
const motif = Array.from({ length: 500 }, (_, i) => `[144 1 ${(i * 7) % 50} 1 ${7 + i / 500} 70 0 0 0 0 1]`);
const voice = (i) => tag('Transform', rows({ move: { time: i % 3, decibels: -i } }), '<Use symbol = Motif>');
const MML = tag(
  'Piece',
  tag('Definition', 'name = Motif', tag('Notes', motif)),
  Array.from({ length: VOICES }, (_, i) => voice(i)),
);
const types = await loadTypes(MML);
const values = (score) =>
  score.columns.map((_, axis) =>
    Array.from({ length: score.count }, (_, i) => score.columnAt(axis)[i] ?? score.columnAt(axis)).join(),
  );

test('after any edits the score is the one that a new traverser makes, ties included, and earlier scores stay intact', () => {
  const edit = fc.record({
    kind: fc.constantFrom('time', 'octave', 'x', 'mute', 'unmute', 'double', 'motif', 'none'),
    which: fc.integer({ min: 1, max: VOICES }),
    amount: fc.integer({ min: -60, max: 60 }),
    recycle: fc.boolean(),
  });
  fc.assert(
    fc.property(fc.array(edit, { minLength: 3, maxLength: 5 }), fc.boolean(), (edits, trace) => {
      let { piece } = readMml(MML, types);
      const traverser = new Traverser(types, filesOf());
      const first = traverser.render(piece, { trace }).score;
      const firstValues = values(first);
      for (const { kind, which, amount, recycle } of edits) {
        const { children } = piece.nodes[piece.root];
        const id = children[which];
        if (kind.endsWith('mute')) piece = setProperty(piece, id, 'mute', String(kind === 'mute'));
        else if (kind === 'double')
          piece = updateNode(piece, piece.root, { children: children.toSpliced(which, 0, id) });
        else if (kind === 'motif')
          piece = setRows(
            piece,
            'n2',
            piece.nodes.n2.rows.map((row) => row.replace(/\S+ 0 0 0 0 1$/, `${amount} 0 0 0 0 1`)),
          );
        else if (kind !== 'none')
          piece = setRows(
            piece,
            id,
            rows({ move: { [kind]: amount } }).map((row) => row.slice(1, -1)),
          );
        const { score } = traverser.render(piece, { trace });
        const expected = values(new Traverser(types, filesOf()).render(piece, { trace }).score);
        expect(values(score).map((column, axis) => column === expected[axis])).not.toContain(false);
        if (recycle) score.recycle();
      }
      expect(values(first).join() === firstValues.join()).toBe(true);
    }),
    { seed: 8, numRuns: 25 },
  );
});
