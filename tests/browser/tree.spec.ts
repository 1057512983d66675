import { expect, test } from './editor.ts';
import { card, drag, note, pick, piece, selectedTitles, tag, wiringOf } from './graph-view.ts';

test('the tree is worked by keyboard alone, and shares the selection', async ({ editor, page }) => {
  await editor.open(piece(tag('Sequence', 's', note('a'), tag('Group', 'g', note('b'))), '<Use symbol = a>'));
  await page.getByRole('tab', { name: 'Tree' }).click();
  const rows = page.getByRole('treeitem').locator('.tree-title');
  const row = (name: string) => page.getByRole('treeitem', { name, exact: true }).first();
  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await expect(rows).toHaveText(['Piece', 's', 'a', 'g', 'b', 'a']);

  await page.getByRole('tree').focus();
  await press('ArrowDown', 'ArrowLeft');
  await expect(rows).toHaveText(['Piece', 's', 'a']);
  await expect(selectedTitles(page)).toHaveText(['s']);
  await pick(page, 'b');
  await expect(row('b')).toHaveAttribute('aria-selected', 'true');

  await page.getByRole('tree').focus();
  await press('Enter');
  await page.keyboard.type('bass\n');
  await press('Alt+ArrowLeft');
  expect(wiringOf(await editor.savedText())).toBe('s(a g bass) a');
  await press('Alt+ArrowRight', 'ArrowLeft', 'Alt+ArrowUp');
  expect(wiringOf(await editor.savedText())).toBe('s(g(bass) a) a');

  await press('a');
  await page.keyboard.type('rest\n');
  await press('Shift+A');
  await page.keyboard.type('repeat\n');
  expect(wiringOf(await editor.savedText())).toBe('s(g(bass Repeat(Rest)) a) a');
  await press('Shift+ArrowDown', 'Delete');
  expect(wiringOf(await editor.savedText())).toBe('s(g(bass) a) a');

  await drag(page, row('bass'), row('Piece'));
  expect(wiringOf(await editor.savedText())).toBe('s(g a) a bass');
  await drag(page, row('s'), row('g'));
  await expect(page.getByText('would be a cycle')).toBeVisible();

  await page.locator('.canvas').hover();
  await page.mouse.wheel(0, -2000);
  await row('Piece').click();
  await expect(card(page, 'Piece')).toBeInViewport({ ratio: 1 });
});
