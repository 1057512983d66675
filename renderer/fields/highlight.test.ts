import { expect, test } from 'vitest';
import { highlight, offsetOfLine, placeOfOffset } from './highlight.ts';

test('the first pattern that matches colours the text, also across lines', () => {
  const syntax = [
    { pattern: '/\\*[^]*?\\*/', token: 'comment' },
    { pattern: '(', token: 'keyword' },
    { pattern: '\\d*', token: 'number' },
  ];
  expect(highlight('a 12 /* 3\n*/', syntax)).toEqual([
    [{ text: 'a ' }, { text: '12', token: 'number' }, { text: ' ' }, { text: '/* 3', token: 'comment' }],
    [{ text: '*/', token: 'comment' }],
  ]);
});

test('offsets and places agree', () => {
  expect(placeOfOffset('ab\ncde', 4)).toEqual({ line: 1, column: 1 });
  expect(offsetOfLine('ab\ncde\nf', 2)).toBe(7);
});
