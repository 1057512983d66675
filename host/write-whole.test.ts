import { readdirSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { temporaryHome } from '../tests/support/home.ts';
import { writeWhole } from './write-whole.ts';

test('a write clears away the old drafts of its own file, and nothing else', async () => {
  const folder = temporaryHome();
  const [abandoned, recent, ...others] = [
    '.a.mml.0000aaaa.part',
    '.a.mml.0000bbbb.part',
    '.a.mml.notes.part',
    '.b.mml.0000aaaa.part',
  ];
  for (const name of [abandoned, recent, ...others]) writeFileSync(join(folder, name), '');
  for (const name of [abandoned, ...others]) utimesSync(join(folder, name), 1, 1);
  await writeWhole(join(folder, 'a.mml'), ['text']);
  expect(readdirSync(folder).sort()).toEqual([recent, ...others, 'a.mml']);
});
