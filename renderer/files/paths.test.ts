import { posix, win32 } from 'node:path';
import { expect, test } from 'vitest';
import { fileNameOf, folderOf, referenceTo, resolveReference } from './paths.ts';

const UNIX = ['/a.mml', '/music/a.mml', '/music/b/c d.wav', '/music2/x.mid', '/home/é/music/a\u00a0b.wav'];
const WINDOWS = ['C:\\a.mml', 'C:\\Music\\a.mml', 'c:\\music\\b\\c.wav', 'C:\\Other\\x.mid'];

test.each([
  [posix, UNIX],
  [win32, WINDOWS],
])('references agree with node:path (%#)', (system, paths) => {
  for (const piece of paths) {
    expect(fileNameOf(piece)).toBe(system.basename(piece));
    expect(system.resolve(folderOf(piece))).toBe(system.dirname(piece));
    for (const file of paths) {
      const reference = system.relative(system.dirname(piece), file).replaceAll('\\', '/');
      expect(referenceTo(file, piece)).toBe(reference);
      expect(resolveReference(reference, piece)).toBe(system.resolve(system.dirname(piece), reference));
    }
  }
});

test('a file on another drive or share, or named by a piece with no file, keeps its whole path', () => {
  expect(referenceTo('D:\\x.wav', 'C:\\a.mml')).toBe('D:\\x.wav');
  expect(referenceTo('\\\\nas\\one\\x.wav', '\\\\nas\\two\\a.mml')).toBe('\\\\nas\\one\\x.wav');
  expect(referenceTo('/x.wav', undefined)).toBe('/x.wav');
});
