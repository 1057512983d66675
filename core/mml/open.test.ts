import { expect, test } from 'vitest';
import { openMml } from './open.ts';
import { writeMml } from './write.ts';

const TEXT = '<Group>\r\nname = Thème “à deux” – 5 €\r\n<Note [144 1 0 1 8 70 0 0 0 0 1]>\r\n</Group>\r\n';
const open = (bytes) => openMml(bytes, new Map());
const utf16 = (text) => Buffer.from(text, 'utf16le');
const utf32 = (text) => Buffer.from(Uint32Array.from(text, (character) => character.codePointAt(0)).buffer);
const latin1 = (text) => Buffer.from(text, 'latin1');
const clean = writeMml(open(Buffer.from(TEXT)).piece);

test.each([
  ['UTF-8 with a mark', Buffer.from(`\ufeff${TEXT}`)],
  ['UTF-8 that ends in Ctrl-Z and zeros', Buffer.from(`${TEXT}\x1a\0\0\0\0`)],
  ['UTF-16LE with a mark', utf16(`\ufeff${TEXT}`)],
  ['UTF-16LE', utf16(TEXT)],
  ['UTF-16BE with a mark', utf16(`\ufeff${TEXT}`).swap16()],
  ['UTF-16BE', utf16(TEXT).swap16()],
  ['UTF-32LE', utf32(`\ufeff${TEXT}`)],
  ['UTF-32BE', utf32(`\ufeff${TEXT}`).swap32()],
])('reads %s', (_, bytes) => {
  const { piece, warnings } = open(bytes);
  expect([writeMml(piece), warnings]).toEqual([clean, []]);
});

test('an undeclared code page is read as Windows-1252, with a warning at the first doubtful word', () => {
  const { piece, warnings } = open(latin1(TEXT.replace('“à deux” – 5 €', '\x93à deux\x94 \x96 5 \x80')));
  expect(writeMml(piece)).toBe(clean);
  expect(warnings).toMatchObject([{ line: 2, message: expect.stringMatching(/Windows-1252.*"Thème"/) }]);
});

test('a declared code page is believed', () => {
  const declared = (name) =>
    latin1(`<?xml version="1.0" encoding="${name}"?>\n<Group>\nname = \xd2\xe5\xec\xe0\n</Group>`);
  const { piece, warnings } = open(declared('windows-1251'));
  expect([writeMml(piece), warnings]).toEqual([expect.stringContaining('name = Тема'), []]);
  expect(() => open(declared('klingon'))).toThrow(/"klingon".*UTF-8/);
});

test.each([
  ['t120 o4 l8 cdefgab>c4 <b a g', /Music Macro Language/],
  ['MML@t90v12l4ceg>c,e2g2,c1;', /Music Macro Language/],
  ['#TITLE A tune\nA t150 @1 o5 c4.d8 [efg]2\nB o3\n<ceg>\n', /Music Macro Language/],
  ['<?xml version="1.0"?>\n<!-- x -->\n<math xmlns="x"><mi>x</mi></math>', /MathML/],
  ['<mml:math>\n<mml:mn>1</mml:mn>\n</mml:math>', /MathML/],
  ['<score-partwise>\n</score-partwise>', /MusicXML/],
  ['MThd\0\0\0\x06\0\0\0\x01\0\x60', /MIDI file.*\.mid/],
  ['RIFF\0\0\0\0WAVEfmt ', /sound file/],
  ['{\\rtf1 <Group>}', /plain text/],
  ['\x7fELF\x02\x01\x01\0\0\0\0\0\0\0\0\0\x03\0>\0\x01', /binary/],
])('%j is named for what it is', (text, message) => {
  expect(() => open(latin1(text))).toThrow(message);
});

test('a graph that is cut short is not taken for anything else', () => {
  expect(() => open(latin1('<Group>\nname = cabbage'))).toThrow(/never closed/);
});
