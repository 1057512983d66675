import { expect, test } from 'vitest';
import { readMml } from '../mml/read.ts';
import { renameMentions } from './mentions.ts';

const text = { type: 'text', default: '', syntax: [{ pattern: '', token: 'variable' }] };
const types = new Map([['Code', { type: 'Code', kind: 'source', properties: { text } }]]);

test.each([
  ['$Theme $Theme2 ($"Theme" - 12)', 'Air', '$Air $Theme2 ($Air - 12)', 0],
  ['$Theme', 'Air $& variations', '$"Air $& variations"', 0],
  ['$a = C; $a $Theme', 'a', '$a = C; $a $Theme', 1],
  ['$Theme', 'The "air"', '$Theme', 1],
  ['$Theme', '', '$Theme', 1],
  ['$Other', '', '$Other', 0],
])('%s, with Theme renamed to "%s"', (before, name, after, leftCount) => {
  const read = readMml(`<Piece>\n<Code>\ntext = ${before}\n</Code>\n</Piece>`, types).piece;
  const { piece, left } = renameMentions(read, 'Theme', name, types);
  expect(piece.nodes[piece.nodes[piece.root].children[0]].properties.text).toBe(after);
  expect(left).toHaveLength(leftCount);
});
