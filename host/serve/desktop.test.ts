import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { temporaryHome } from '../../tests/support/home.ts';
import { runDesktop } from './desktop.ts';

/** A stand-in for the `electron` package. Its installer writes `shell` as the binary, or fails if there is none. */
function standIn(shell?: string) {
  const folder = temporaryHome();
  vi.stubEnv('DISPLAY', ':stand-in');
  writeFileSync(
    join(folder, 'install.js'),
    `const fs = require('node:fs');
     process.chdir(__dirname);
     fs.appendFileSync('fetches', 'x');
     const shell = ${JSON.stringify(shell)};
     if (!shell) process.exit(1);
     fs.mkdirSync('dist');
     fs.writeFileSync('dist/electron', '#!/bin/sh\\ncd "$TACET_HOME"\\n' + shell, { mode: 0o755 });
     fs.writeFileSync('path.txt', 'electron');`,
  );
  return { folder, read: (name) => readFileSync(join(folder, name), 'utf8') };
}

describe.skipIf(process.platform === 'win32')('opening the desktop editor', () => {
  test('fetches the binary once, and runs the shell in it', async () => {
    const { folder, read } = standIn('echo "$@" > arguments');
    expect(await runDesktop(['/a.mml'], folder)).toBeUndefined();
    expect(await runDesktop(['/b.mml'], folder)).toBeUndefined();
    expect(read('fetches')).toBe('x');
    expect(read('arguments')).toMatch(/dist\/electron\/main\.js \/b\.mml\n$/);
  });

  test('says so when the fetch fails, and does not hold up the next start', async () => {
    const { folder, read } = standIn();
    expect(await runDesktop([], folder)).toBe('Electron could not be fetched');
    expect(await runDesktop([], folder)).toBe('Electron could not be fetched');
    expect(read('fetches')).toBe('x');
  });

  test('gives the reason in one line when the binary does not start', async () => {
    const { folder } = standIn('echo noise >&2; echo "libnss3.so is missing" >&2; exit 127');
    expect(await runDesktop([], folder)).toBe('Electron did not start (libnss3.so is missing)');
  });

  test.runIf(process.platform === 'linux')('fetches nothing where there is no display', async () => {
    const { folder, read } = standIn('true');
    vi.stubEnv('DISPLAY', '');
    vi.stubEnv('WAYLAND_DISPLAY', '');
    expect(await runDesktop([], folder)).toBe('There is no display for a window');
    expect(() => read('fetches')).toThrow('ENOENT');
  });
});
