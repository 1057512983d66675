import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from './editor.ts';
import { deleteNode, SMALL_PIECE } from './small-piece.ts';

function copies(editor, part = 'mml'): string[] {
  const folder = join(editor.home, 'recovery');
  const names = existsSync(folder) ? readdirSync(folder).filter((name) => name.endsWith('.json')) : [];
  return names.map((name) => JSON.parse(readFileSync(join(folder, name), 'utf8'))[part]);
}

test('after a killed host, the work of each window is offered, an untitled piece included', async ({
  editor,
  page,
  context,
}) => {
  await editor.open(SMALL_PIECE);
  await deleteNode(editor, 'Drone');
  const [second] = await Promise.all([context.waitForEvent('page'), editor.menu('File', 'New Window')]);
  await editor.rendered(second);
  await second.keyboard.press('Shift+A');
  await second.keyboard.type('Repeat');
  await second.keyboard.press('Enter');
  await expect
    .poll(() =>
      copies(editor)
        .map((mml) => [mml.includes('<Repeat>'), mml.includes('Drone')])
        .sort(),
    )
    .toEqual([
      [false, false],
      [true, false],
    ]);

  await editor.stop('SIGKILL');
  await second.close();
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: 'Download a copy' }).click(),
  ]);
  expect(readFileSync(await download.path(), 'utf8')).toContain('name = Tune');

  await editor.start();
  const offers = page.getByRole('dialog', { name: 'Recover unsaved work' }).getByRole('listitem');
  await expect(offers).toHaveText([/Untitled.*never saved/, /piece\.mml/]);
  await offers.last().getByRole('button', { name: 'Restore' }).click();
  await expect(editor.noteCount).toHaveText('2 notes');
  expect(readFileSync(editor.file, 'utf8')).toBe(SMALL_PIECE);
  expect(await editor.savedText()).not.toContain('Drone');

  await editor.menu('File', 'Recover Unsaved Work…');
  await expect(offers).toHaveCount(1);
  await page.keyboard.press('Enter');
  await expect(page.locator('.react-flow__node', { hasText: 'Repeat' })).toBeVisible();
  await expect(page).toHaveTitle('• Untitled – Tacet');
});

test('a lost connection comes back with the edits made meanwhile', async ({ editor, page }) => {
  let line: { close(): Promise<void> } | undefined;
  let down = false;
  await page.routeWebSocket(/bridge$/, (socket) => {
    if (down) return socket.close();
    socket.connectToServer();
    line = socket;
  });
  await editor.open(SMALL_PIECE);
  down = true;
  await line?.close();
  await expect(page.getByRole('alert')).toContainText('connection to Tacet is lost');
  await deleteNode(editor, 'Drone');
  down = false;
  await expect(editor.noteCount).toHaveText('2 notes');
  await expect(page.getByRole('alert')).toHaveCount(0);
  expect(await editor.savedText()).not.toContain('Drone');
});

test('damaged settings and recovery copies do not block a start', async ({ editor }) => {
  mkdirSync(join(editor.home, 'recovery'));
  writeFileSync(join(editor.home, 'recovery/cut.json'), '{"version": 1, "own');
  const preferences = { theme: 7, leftSize: 'wide', rightSize: 1e9, bottomSize: -5 };
  writeFileSync(join(editor.home, 'settings.json'), JSON.stringify({ version: 1, preferences, recent: {} }));
  await editor.start(editor.file);
  await expect(editor.page.locator('.react-flow')).toBeInViewport();
  await expect(editor.page.locator('html')).toHaveAttribute('data-theme', 'light');
});

test('settings that cannot be read are set aside, with a notice', async ({ editor, page }) => {
  writeFileSync(join(editor.home, 'settings.json'), '{"version": 1, "prefer');
  await editor.open();
  await expect(page.locator('.notice')).toContainText(/settings could not be read.*settings\.damaged\.json/);
  await page.reload();
  await editor.rendered();
  await expect(page.locator('.notice')).toHaveCount(0);
});

test('MML text that cannot be read is recovered, and is not dropped unasked', async ({ editor, page }) => {
  await editor.open(SMALL_PIECE);
  await page.getByRole('tab', { name: 'MML' }).click();
  const text = page.getByRole('textbox', { name: 'MML text' });
  await text.getByText('Drone').click();
  await page.keyboard.press('End');
  await page.keyboard.type('\n</Half>');
  await expect.poll(() => copies(editor, 'draft').join()).toContain('</Half>');

  await editor.start();
  await page.getByRole('button', { name: 'Restore' }).click();
  await expect(text.locator('.mml-error')).toHaveText(/<\/Half>/);
  await expect(editor.noteCount).toHaveText('3 notes');
  await editor.savedText();
  await editor.menu('File', 'New');
  await page
    .getByRole('dialog', { name: /Discard what you typed/ })
    .getByRole('button', { name: 'Cancel' })
    .click();
  await expect(text).toContainText('</Half>');
  await editor.menu('File', 'New');
  await page.getByRole('button', { name: 'Discard' }).click();
  await expect(text).not.toContainText('Drone');
  await expect.poll(() => copies(editor)).toEqual([]);
});
