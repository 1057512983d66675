import { expect, test } from 'vitest';
import { loadTypes, render } from '../../tests/support/render.ts';
import { declarationOf } from '../graph/declarations.ts';
import { addNodes, connect, newNode } from '../graph/edit.ts';
import { emptyPiece } from '../graph/piece.ts';
import { writeMml } from '../mml/write.ts';

test.each(['Random', 'Formula', 'Lindenmayer', 'IteratedFunctionSystem', 'StrangeAttractor'])(
  'a new %s sounds at once, within the range of a piano',
  async (type) => {
    const node = newNode(declarationOf((await loadTypes(`<${type}>`)).get(type)));
    const piece = addNodes(emptyPiece(), [node]);
    const { notes, problems } = await render(writeMml(connect(piece, piece.root, node.id)));
    expect(problems).toEqual([]);
    expect(notes.length).toBeGreaterThan(10);
    expect(notes[0].time).toBe(0);
    for (const { octave, decibels, duration, instrument } of notes) {
      expect(octave > 4.75 && octave < 12 && decibels > 55 && decibels < 84).toBe(true);
      expect(duration > 0.05 && instrument >= 1).toBe(true);
    }
  },
);
