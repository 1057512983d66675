import { chmodSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import files from 'node:fs/promises';
import { syncBuiltinESMExports } from 'node:module';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { temporaryHome } from '../../tests/support/home.ts';
import { saveFile } from './open.ts';

const { open } = files;

function nextOpen(instead) {
  const spy = vi.spyOn(files, 'open').mockImplementationOnce(instead);
  syncBuiltinESMExports();
  onTestFinished(() => {
    spy.mockRestore();
    syncBuiltinESMExports();
  });
}

const failure = (code, path?) => Object.assign(new Error(code), { code, path });

async function expectRefusal(reason, prepare) {
  const folder = temporaryHome();
  const path = join(folder, 'a.mml');
  writeFileSync(path, 'old');
  prepare(folder);
  await expect(saveFile(path, 'new and longer')).rejects.toThrow(`cannot write ${path}: ${reason}`);
  expect(readFileSync(path, 'utf8')).toBe('old');
  expect(readdirSync(folder)).toEqual(['a.mml']);
}

// A network disk may report it only when the file is flushed.
test.each(['writeFile', 'sync'])('a disk that is found full at %s keeps the old file, and says so', (step) =>
  expectRefusal('the disk is full', () =>
    nextOpen(async (...values) => {
      const file = await open(...values);
      await file.write('new');
      return Object.assign(file, { [step]: () => Promise.reject(failure('ENOSPC')) });
    }),
  ),
);

test.each([
  ['EROFS', 'the disk is read-only'],
  ['EACCES', 'you may not write there'],
])('%s keeps the old file, and says why', (code, reason) =>
  expectRefusal(reason, () => nextOpen((path) => Promise.reject(failure(code, path)))),
);

// Root may write anywhere, and Windows has no such mode.
test.skipIf(!process.getuid?.())('a read-only folder keeps the old file, and says why', () =>
  expectRefusal('you may not write there', (folder) => {
    chmodSync(folder, 0o555);
    onTestFinished(() => chmodSync(folder, 0o755));
  }),
);
