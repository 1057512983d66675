import { expect, test } from './editor.ts';
import { card, note, pick, piece, tag, wiringOf } from './graph-view.ts';
import { Roll } from './roll.ts';

test('the first clicks of a newcomer do what they seem to', async ({ editor, page }) => {
  await editor.open();
  for (const type of ['Notes', 'Phrase', 'Transform', 'Sequence', 'Repeat', 'Definition'])
    await expect(page.getByRole('button', { name: `Add ${type}`, exact: true })).toBeInViewport({ ratio: 0.99 });
  await page.getByRole('button', { name: 'Start with Notes' }).click();
  await expect(editor.noteCount).toHaveText('4 notes');
  await new Roll(page).click(0.1, 8 + 5 / 12);
  await expect(editor.noteCount).toHaveText('5 notes');
  await page.getByRole('button', { name: 'Done' }).click();
  await new Roll(page).click(0.7, 8 + 7 / 12, { clickCount: 2 });
  await expect(page.getByRole('button', { name: 'Done' })).toBeVisible();

  await pick(page, 'Piece');
  for (const type of ['Transform', 'Repeat', 'Tempo'])
    await page.getByRole('button', { name: `Add ${type}`, exact: true }).click();
  expect(wiringOf(await editor.savedText())).toBe('Tempo(Repeat(Transform(Notes)))');
  await expect(card(page, 'Notes')).toBeInViewport({ ratio: 0.99 });

  await editor.menu('Edit', 'Undo');
  await expect(page.locator('.canvas')).toBeFocused();
  await page.keyboard.press('Space');
  await expect(page.getByRole('button', { name: 'Stop', exact: true })).toBeVisible();
});

test('from afar a node still shows its type and a long summary', async ({ editor, page }) => {
  await editor.start();
  await expect(card(page, 'Chant').locator('.card-type').filter({ hasText: 'Use' })).toHaveCount(4);
  await expect(card(page, 'Chant').getByText('Definition', { exact: true })).toBeVisible();
  const summary = card(page, 'Leader').locator('.card-summary');
  await expect(summary).toContainText('twice as fast');
  expect(await summary.evaluate((text) => text.scrollHeight - text.clientHeight)).toBeLessThan(3);
});

test('a new name reaches a Phrase, and a live node that keeps the old one is pointed out', async ({ editor, page }) => {
  const phrase = tag('Phrase', 'p', 'text = $Air ($Air + 7)');
  await editor.open(
    piece(tag('Definition', 'Air', note('a')), phrase, note('b'), tag('Trigger', 't', 'send = stop b')),
  );
  for (const [old, name] of [
    ['Air', 'Slow air'],
    ['b', 'Bass'],
  ]) {
    await expect(page.locator('.named-link[data-labelled]')).toHaveCount(2);
    await pick(page, old);
    await page.keyboard.press('F2');
    await page.keyboard.type(`${name}\n`);
  }
  expect(await editor.savedText()).toContain('text = $"Slow air" ($"Slow air" + 7)');
  await expect(page.locator('.notice')).toContainText(/old name “b” is still written in Trigger/);
});

test('nodes are copied from one window into another', async ({ editor, page, context }) => {
  await editor.open(piece(tag('Repeat', 'r', 'count = 3', note('a'))));
  await pick(page, 'r');
  await page.keyboard.press('l');
  await page.keyboard.press('ControlOrMeta+c');
  const [second] = await Promise.all([context.waitForEvent('page'), editor.menu('File', 'New Window')]);
  await editor.rendered(second);
  await pick(second, 'Piece');
  await second.keyboard.press('ControlOrMeta+v');
  await expect(card(second, 'r')).toContainText('3 times');
  await expect(card(second, 'a')).toContainText('1 note');
  await expect(second.locator('.wire')).toHaveCount(1);
});

test('markup in a name stays text in every view', async ({ editor, page }) => {
  const name = 'x<img src=x id=planted><b id=planted>&amp;';
  const nodes = [
    tag('Sequence', 's', note(name)),
    tag('Use', 'u', `symbol = ${name}!`),
    tag('Comment', 'c', `text = ${name}`),
  ];
  await editor.open(piece(`title = ${name}`, `description = ${name}`, ...nodes));
  const showsAsText = async (selector: string) => {
    await expect(page.locator(selector).filter({ hasText: name }).first()).toBeVisible();
    await expect(page.locator('#planted')).toHaveCount(0);
  };
  for (const part of ['.card-title', '.card-input', '.card-message', '.remark', '.status-bar']) await showsAsText(part);
  await page.locator('.card[data-type=Notes]').click();
  await expect(page.getByRole('textbox', { name: 'Name', exact: true })).toHaveValue(name);
  await new Roll(page).click(0.5, 8);
  await showsAsText('[data-panel=score]');
  await page.getByRole('tab', { name: 'Tree' }).click();
  await showsAsText('.tree');
  await page.getByRole('tab', { name: 'MML' }).click();
  await showsAsText('.mml');
  await page.locator('.status-problems').click();
  await showsAsText('.problems');
  await page.keyboard.press('Escape');
  await pick(page, 's');
  await page.keyboard.press('ControlOrMeta+f');
  await showsAsText('.picker');
  await page.keyboard.press('Escape');
  await editor.menu('File', 'Export…');
  await showsAsText('.dialog');
});
