import { expect, test } from 'vitest';
import { searchTypes } from './search.ts';

const TYPES = [
  ['Piece', 'Structure', 'The root.'],
  ['Arpeggio', 'Plugins', 'Breaks up the notes of a chord.'],
  ['Transform', 'Transform', 'Transposes or delays notes.'],
  ['Note', 'Notes', 'A point.'],
  ['Notes', 'Notes', 'A list.'],
].map(([type, category, description]) => ({ type, category, description, properties: {} }));
const found = (query) => searchTypes(TYPES, query).map(({ type }) => type);

test('with no words, all but the root are listed by category', () => {
  expect(found(' ')).toEqual(['Notes', 'Note', 'Transform', 'Arpeggio']);
});

test('a name counts for more than a description, and every word must fit', () => {
  expect(found('NOTE')).toEqual(['Note', 'Notes', 'Transform', 'Arpeggio']);
  expect(found('delay notes')).toEqual(['Transform']);
  expect(found('(')).toEqual([]);
});
