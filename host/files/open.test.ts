import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'rolldown';
import { expect, test } from 'vitest';
import { temporaryHome } from '../../tests/support/home.ts';
import { readText, saveFile, storeDropped } from './open.ts';

test('a save is refused if another program has changed the file, but not if it only touched it', async () => {
  const path = join(temporaryHome(), 'a.mml');
  const first = await saveFile(path, 'one', null);
  utimesSync(path, 1, 1);
  const second = await saveFile(path, 'two', first);
  expect(second).not.toBeNull();
  writeFileSync(path, 'theirs');
  expect(await saveFile(path, 'three', second)).toBeNull();
  expect(await saveFile(path, 'three', null)).toBeNull();
  expect(readFileSync(path, 'utf8')).toBe('theirs');
});

test('only .mml files are read as text, in either encoding', async () => {
  const home = temporaryHome();
  writeFileSync(join(home, 'a.mml'), 'Fauré', 'latin1');
  writeFileSync(join(home, 'b.MML'), '\ufeffFauré');
  writeFileSync(join(home, 'c.txt'), 'private');
  expect(await readText(join(home, 'a.mml'))).toBe('Fauré');
  expect(await readText(join(home, 'b.MML'))).toBe('Fauré');
  await expect(readText(join(home, 'c.txt'))).rejects.toThrow('not an .mml file');
});

test('dropped files of one name do not replace each other, and stay in their folder', async () => {
  const home = temporaryHome();
  const [one, two] = [await storeDropped('a.wav', Uint8Array.of(1)), await storeDropped('a.wav', Uint8Array.of(2))];
  expect([basename(one), readFileSync(one)[0], readFileSync(two)[0]]).toEqual(['a.wav', 1, 2]);
  expect(await storeDropped('../../b.wav', Uint8Array.of(1))).toContain(join(home, 'dropped'));
});

test('killed a hundred times while saving, the file is always one whole version', { timeout: 180_000 }, async () => {
  const home = temporaryHome();
  const [path, saver] = [join(home, 'a.mml'), join(home, 'saver.mjs')];
  const input = fileURLToPath(new URL('../write-whole.ts', import.meta.url));
  await build({ input, platform: 'node', output: { file: join(home, 'write.mjs') } });
  writeFileSync(
    saver,
    `import { writeWhole } from './write.mjs';
     const versions = ['b'.repeat(200_000), 'a'.repeat(100_000)];
     console.log('saving');
     for (let i = 0; ; i++) await writeWhole(process.argv[2], [versions[i % 2].slice(0, 5), versions[i % 2].slice(5)]);`,
  );
  writeFileSync(path, 'a'.repeat(100_000));
  const seen = new Set();
  for (let kills = 0; kills < 100; kills++) {
    const child = spawn(process.execPath, [saver, path]);
    await once(child.stdout, 'data');
    await new Promise((resolve) => setTimeout(resolve, kills % 25));
    child.kill('SIGKILL');
    await once(child, 'exit');
    const text = readFileSync(path, 'utf8');
    seen.add(`${text.length} of ${[...new Set(text)]}`);
  }
  expect([...seen].sort()).toEqual(['100000 of a', '200000 of b']);
});
