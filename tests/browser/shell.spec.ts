import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import AxeBuilder from '@axe-core/playwright';
import { expect, test } from './editor.ts';
import { deleteNode, nodeNamed, SMALL_PIECE } from './small-piece.ts';

test('menus, shortcuts and the command search run the same commands', async ({ editor, page }) => {
  await editor.open(SMALL_PIECE);
  await expect(page.getByTestId('length')).toHaveText('2.5 s');
  await deleteNode(editor, 'Drone');
  await expect(page.getByTestId('length')).toHaveText('2 s');
  await editor.menu('Edit', 'Undo');
  await expect(editor.noteCount).toHaveText('3 notes');
  await expect(page).toHaveTitle('piece.mml – Tacet');
  await page.keyboard.press('ControlOrMeta+Shift+z');
  await expect(editor.noteCount).toHaveText('2 notes');

  // In a text field, undo is the field's own.
  const field = page.locator('[data-panel=palette] input');
  await field.pressSequentially('x?');
  await expect(field).toHaveValue('x?');
  await page.keyboard.press('ControlOrMeta+z');
  await expect(field).not.toHaveValue('x?');
  await expect(nodeNamed(editor, 'Drone')).toHaveCount(0);

  await page.keyboard.press('ControlOrMeta+k');
  await page.keyboard.type('undo');
  await page.keyboard.press('Enter');
  await expect(editor.noteCount).toHaveText('3 notes');
  await editor.menu('Help', 'Keyboard Shortcuts');
  await expect(page.getByRole('dialog')).toContainText(/Save(Ctrl\+|⌘)S/);
});

test('the theme follows the system until one is chosen, and it and the panel sizes are remembered', async ({
  editor,
  page,
}) => {
  await editor.open(SMALL_PIECE);
  await page.emulateMedia({ colorScheme: 'dark' });
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
  await editor.menu('View', 'Light Theme');
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'light');

  const width = async () => Math.round((await page.locator('#left-area').boundingBox()).width);
  const before = await width();
  const { x, y } = await page.getByRole('separator', { name: 'Resize the left area' }).boundingBox();
  await page.mouse.move(x, y + 100);
  await page.mouse.down();
  await page.mouse.move(x + 60, y + 100, { steps: 3 });
  await page.mouse.up();
  await expect
    .poll(() => JSON.parse(readFileSync(join(editor.home, 'settings.json'), 'utf8')).preferences.leftSize)
    .toBe(before + 60);
  await editor.menu('View', 'Left Panel');
  await expect.poll(width).toBe(0);
  await page.keyboard.press('Alt+1');
  await expect.poll(width).toBe(before + 60);

  await editor.start(editor.file);
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'light');
  expect(await width()).toBe(before + 60);
});

test('the list of problems leads to the node', async ({ editor, page }) => {
  await editor.open(
    '<Repeat>\nname = Ostinato\ncount = many\ncuont = 2\n<Notes>\n[144 1 0 1 8 70 0 0 0 0 1]\n</Notes>\n</Repeat>\n',
  );
  await expect(page.locator('.status-problems')).toHaveText('1 error, 1 warning');
  await page.locator('.status-problems').click();
  const list = page.getByRole('dialog', { name: 'Problems' });
  await expect(list).toContainText('cuont');
  await list.getByRole('button', { name: /Ostinato.*many/ }).click();
  await page.keyboard.press('Delete');
  await expect(nodeNamed(editor, 'Ostinato')).toHaveCount(0);
  await expect(page.locator('.status-problems')).toHaveText('No problems');
});

test('a panel that fails stops alone, and can be tried again', async ({ editor, page }) => {
  await editor.open(SMALL_PIECE);
  await page.evaluate(() => {
    const { createElement } = document;
    document.createElement = (tag, ...rest) => {
      if (tag !== 'select') return createElement.call(document, tag, ...rest);
      throw new Error('a fault');
    };
    Object.assign(window, { mend: () => Object.assign(document, { createElement }) && null });
  });
  await page.getByRole('tab', { name: 'Instruments' }).click();
  await expect(page.getByRole('alert')).toContainText('Instruments has stopped');
  await expect(nodeNamed(editor, 'Tune')).toBeVisible();
  await page.evaluate(() => window.mend());
  await page.getByRole('button', { name: 'Try again' }).click();
  await expect(page.getByRole('alert')).toHaveCount(0);
  expect(editor.errors.splice(0).join()).toContain('a fault');
});

test('a slow render shows progress, and the next edit supersedes it', async ({ editor, page }) => {
  const slow =
    '<Repeat>\nname = Slow\nmute = true\ncount = 4000\n<Repeat>\ncount = 4000 + 0 * pass\n<Rest>\n</Rest>\n</Repeat>\n</Repeat>\n';
  await editor.open(SMALL_PIECE.replace('</Piece>', `${slow.replace('mute = true', 'bypass = true')}</Piece>`));
  await nodeNamed(editor, 'Slow').getByText('Slow', { exact: true }).click();
  await page.keyboard.press('b');
  await expect(page.locator('.status-progress')).toContainText('Rendering');
  await page.keyboard.press('ControlOrMeta+z');
  await deleteNode(editor, 'Drone');
  await expect(editor.noteCount).toHaveText('2 notes');
  await expect(page.locator('.status-progress')).toBeEmpty();
});

test('axe finds nothing serious in the editor or its dialogs, light or dark', async ({ editor, page }) => {
  async function faults(within = 'html') {
    const { violations } = await new AxeBuilder({ page }).include(within).setLegacyMode().analyze();
    const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
    return serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 200)}`));
  }
  await editor.open(SMALL_PIECE);
  for (const colorScheme of ['light', 'dark'] as const) {
    await page.emulateMedia({ colorScheme });
    await expect(page.locator('html')).toHaveAttribute('data-theme', colorScheme);
    expect(await faults()).toEqual([]);
  }
  for (const [menu, item] of [
    ['File', 'Open…'],
    ['File', 'Samples…'],
    ['Help', 'Search Commands…'],
    ['Help', 'Keyboard Shortcuts'],
  ]) {
    await editor.menu(menu, item);
    await expect(page.getByRole('dialog')).toBeVisible();
    expect(await faults('.dialog')).toEqual([]);
    await page.keyboard.press('Escape');
  }
});
