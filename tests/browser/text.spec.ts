import { expect, test } from './editor.ts';
import { card, note, pick, piece, selectedTitles, tag } from './graph-view.ts';

test('the MML text follows the piece and edits it, and an error loses nothing', async ({ editor, page }) => {
  await editor.open(piece(tag('Repeat', 'r', 'count = 3', note('a'))));
  await page.getByRole('tab', { name: 'MML' }).click();
  const text = page.getByRole('textbox', { name: 'MML text' });
  await pick(page, 'a');
  await expect(text.locator('.mml-selected').first()).toHaveText(/<Notes>/);
  await page.keyboard.press('s');
  await expect(text).toContainText('solo = true');

  await text.getByText('count').click();
  await expect(selectedTitles(page)).toHaveText(['r']);
  await page.keyboard.press('End');
  await page.keyboard.type('0');
  expect(await editor.savedText()).toContain('count = 30');
  await expect(editor.noteCount).toHaveText('30 notes');
  await expect(selectedTitles(page)).toHaveText(['r']);

  await page.keyboard.type('\n</Wrong>');
  await expect(page.locator('.mml-status')).toContainText('Line 6');
  await expect(text.locator('.mml-error')).toHaveText(/<\/Wrong>/);
  await expect(editor.noteCount).toHaveText('30 notes');

  await page.getByRole('tab', { name: 'Tree' }).click();
  await pick(page, 'a');
  await page.keyboard.press('m');
  await expect(page.locator('.mml-status')).toContainText('edited since');
  await expect(text).toContainText('</Wrong>');
  await page.getByRole('button', { name: 'Revert text' }).click();
  await expect(text).toContainText('mute = true');
  await expect(text).not.toContainText('</Wrong>');

  await text.getByText('count').click();
  await page.keyboard.press('End');
  await page.keyboard.type('+');
  await expect(card(page, 'r')).toHaveAttribute('data-problem', 'error');
  await expect(text.locator('.mml-error')).toHaveText(/count = 30\+/);
});

test('a text of 50,000 lines is shown in part, and can be edited', async ({ editor, page }) => {
  const rows = Array.from({ length: 50_000 }, (_, index) => `[144 1 ${index / 8} 0.1 8 70 0 0 0 0 1]`);
  await editor.open(piece(tag('Notes', 'long', rows.join('\n')), tag('Repeat', 'r', 'count = 2', note('a'))));
  await page.getByRole('tab', { name: 'MML' }).click();
  await pick(page, 'r');
  await page.getByRole('textbox', { name: 'MML text' }).getByText('count').click();
  expect(await page.locator('.cm-line').count()).toBeLessThan(300);
  await page.keyboard.press('End');
  await page.keyboard.type('0');
  await expect(editor.noteCount).toHaveText('50,020 notes');
});
