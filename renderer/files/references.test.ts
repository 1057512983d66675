import { expect, test } from 'vitest';
import { emptyPiece } from '../../core/graph/piece.ts';
import { record, startHistory, stepBack } from '../state/history.ts';
import { referencesIn, withReferences } from './references.ts';

const declarations = new Map([['Sound', { properties: { file: { type: 'file' }, label: { type: 'text' } } }]]);

function naming(file) {
  const piece = emptyPiece();
  const node = { id: 's', type: 'Sound', properties: { file, label: file }, rows: [], children: [] };
  return { ...piece, nodes: { ...piece.nodes, s: node } };
}

test('file names move in the piece and in its undo steps, and other text is left alone', () => {
  const history = record(startHistory(naming('old.wav')), naming('new.wav'), 'Choose a file');
  expect(referencesIn(history, declarations).sort()).toEqual(['new.wav', 'old.wav']);
  const moved = withReferences(
    history,
    declarations,
    new Map([
      ['old.wav', '../old.wav'],
      ['new.wav', '../new.wav'],
    ]),
  );
  expect(moved.piece.nodes.s.properties).toEqual({ file: '../new.wav', label: 'new.wav' });
  expect(stepBack(moved).piece.nodes.s.properties).toEqual({ file: '../old.wav', label: 'old.wav' });
  expect(moved.revision).toBe(history.revision);
});
