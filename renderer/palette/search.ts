import type { Declaration } from '../../core/graph/declarations.ts';
import { PIECE } from '../../core/graph/piece.ts';

/** In the order in which a piece is usually built. The categories of plugins follow. */
const CATEGORIES = ['Notes', 'Transform', 'Structure', 'Time', 'Pitch', 'Generate', 'Live', 'Sound'];
/** These come first in their categories. */
const EVERYDAY = [
  'Notes',
  'Phrase',
  'Chord',
  'Rest',
  'Note',
  'MidiFile',
  'Transform',
  'Rescale',
  'Sequence',
  'Repeat',
  'Definition',
  'Use',
  'Group',
  'Progression',
];

const rankIn = (list: string[], name: string) => (list.includes(name) ? list.indexOf(name) : list.length);

const inPaletteOrder = (a: Declaration, b: Declaration) =>
  rankIn(CATEGORIES, a.category) - rankIn(CATEGORIES, b.category) ||
  a.category.localeCompare(b.category) ||
  rankIn(EVERYDAY, a.type) - rankIn(EVERYDAY, b.type) ||
  a.type.localeCompare(b.type);

/** How well one word fits a node type: lower is better, and Infinity is not at all. */
function distance(word: string, { type, category, description, help = '', properties }: Declaration): number {
  const name = type.toLowerCase();
  const startsWord = (text: string) => ` ${text.toLowerCase().replace(/[^\p{L}\d]+/gu, ' ')}`.includes(` ${word}`);
  const tests = [
    name === word,
    name.startsWith(word),
    name.includes(word),
    startsWord(description),
    startsWord(category),
    startsWord(`${help} ${Object.keys(properties).join(' ')}`),
  ];
  return tests.includes(true) ? tests.indexOf(true) : Infinity;
}

/** The types that can be added and that fit every word, best first. With no words, all of them by category. */
export function searchTypes(declarations: Iterable<Declaration>, query: string): Declaration[] {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  return [...declarations]
    .filter(({ type }) => type !== PIECE)
    .sort(inPaletteOrder)
    .map((declaration) => ({ declaration, cost: words.reduce((sum, word) => sum + distance(word, declaration), 0) }))
    .filter(({ cost }) => cost < Infinity)
    .sort((a, b) => a.cost - b.cost)
    .map(({ declaration }) => declaration);
}
