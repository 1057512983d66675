/** The real Electron window. It is skipped where Electron's binary has not been fetched, or there is no display. */
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { _electron, expect, test } from '@playwright/test';
import { electronBinary, electronPackage, hasDisplay } from '../../host/serve/desktop.ts';
import { DIST } from '../../scripts/folders.ts';

const folder = electronPackage();
const executablePath = folder && electronBinary(folder);

test.skip(!executablePath || !hasDisplay(), "Electron's binary or a display is missing");

test('Electron opens a piece in a sandboxed window, renders it, and saves it from the native menu', async () => {
  const home = mkdtempSync(join(tmpdir(), 'tacet-'));
  const file = join(home, 'piece.mml');
  writeFileSync(file, '<Notes>\n[144 1 0 1 8 70 0 0 0 0 1]\n[144 1 1 1 9 70 0 0 0 0 1]\n</Notes>\n');
  const app = await _electron.launch({
    executablePath,
    args: [join(DIST, 'electron/main.js'), file],
    env: { ...process.env, TACET_HOME: home },
  });
  try {
    const page = await app.firstWindow();
    await expect(page.getByTestId('note-count')).toHaveText('2 notes');
    expect(await page.evaluate(() => [typeof require, typeof process, isSecureContext])).toEqual([
      'undefined',
      'undefined',
      true,
    ]);
    await app.evaluate(({ Menu }) => Menu.getApplicationMenu().getMenuItemById('file.save').click());
    await expect.poll(() => readFileSync(file, 'utf8')).toContain('<Piece>');
  } finally {
    await app.close();
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  }
});
