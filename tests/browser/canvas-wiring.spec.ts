import { expect, test } from './editor.ts';
import {
  card,
  drag,
  dragIn,
  ground,
  input,
  note,
  output,
  pick,
  piece,
  pointIn,
  selectedTitles,
  tag,
  wireBetween,
  wiringOf,
} from './graph-view.ts';

test('an empty canvas offers a start, and the palette wires nodes in at the selection', async ({ editor, page }) => {
  await editor.open();
  await page.getByRole('button', { name: 'Start with Notes' }).click();
  await expect(card(page, 'Notes').locator('.card-thumbnail path')).toHaveCount(1);
  await page.getByRole('button', { name: 'Add Repeat' }).click();
  await page.getByRole('textbox', { name: 'Search nodes' }).fill('transf');
  await page.keyboard.press('Enter');
  expect(wiringOf(await editor.savedText())).toBe('Transform(Repeat(Notes))');
  await page.locator('.roll-notes').click();
  await page.keyboard.press('Shift+Delete');
  await page.keyboard.press('Backspace');
  await pick(page, 'Piece');
  await page.keyboard.press('Delete');
  await expect(page.locator('.card')).toHaveCount(4);
});

test('wires are drawn, moved and removed, and a cycle is refused with its reason', async ({ editor, page }) => {
  await editor.open(piece(tag('Group', 'outer', tag('Group', 'inner')), `<Unwired>\n${note('a')}\n</Unwired>`));
  await expect(card(page, 'a')).toContainText('Not wired in');
  await expect(editor.noteCount).toHaveText('0 notes');
  await drag(page, output(page, 'a'), input(page, 'inner'));
  await expect(editor.noteCount).toHaveText('1 note');
  await expect(card(page, 'a')).not.toContainText('Not wired in');

  await drag(page, output(page, 'outer'), card(page, 'inner'), () =>
    expect(page.locator('.loose-wire-refusal')).toContainText('cycle'),
  );
  await expect(page.getByText('no node may contain itself')).toBeVisible();
  expect(wiringOf(await editor.savedText())).toBe('outer(inner(a))');

  const end = await pointIn(input(page, 'outer'));
  await drag(page, { x: end.x - 16, y: end.y }, card(page, 'Piece'));
  expect(wiringOf(await editor.savedText())).toBe('outer inner(a)');
  await page.keyboard.press('ControlOrMeta+z');

  const middle = await wireBetween(page, 'inner', 'outer');
  await page.mouse.click(middle.x, middle.y);
  await page.keyboard.press('Delete');
  expect(wiringOf(await editor.savedText())).toBe('outer | inner(a)');
});

test('quick-add opens on Tab, on a double click and on a wire that is let go', async ({ editor, page }) => {
  await editor.open();
  const add = async (words: string) => {
    await expect(page.getByRole('combobox', { name: 'Add a node' })).toBeFocused();
    await page.keyboard.type(words);
    await page.keyboard.press('Enter');
  };
  const spot = await ground(page, 0.16, 0.2);
  await page.mouse.dblclick(spot.x, spot.y);
  await add('notes');
  await drag(page, output(page, 'Notes'), await ground(page, 0.45, 0.2));
  await add('repeat');
  await drag(page, input(page, 'Piece'), await ground(page, 0.6, 0.85));
  await add('rest');
  await page.mouse.move(spot.x, spot.y + 200);
  await page.keyboard.press('Tab');
  await add('group');
  expect(wiringOf(await editor.savedText())).toBe('Rest | Repeat(Notes) Group');

  await page.keyboard.press('Tab');
  await page.keyboard.press('Tab');
  await expect(page.locator('.canvas-toolbar button').first()).toBeFocused();
});

test('a node dropped on a wire is inserted, and deleting it heals the wire', async ({ editor, page }) => {
  await editor.open(piece(note('a')));
  await dragIn(page, 'Repeat', await wireBetween(page, 'a', 'Piece'));
  expect(wiringOf(await editor.savedText())).toBe('Repeat(a)');
  await page.keyboard.press('Delete');
  expect(wiringOf(await editor.savedText())).toBe('a');

  await page.keyboard.press('f');
  await dragIn(page, 'Group', await ground(page, 0.5, 0.85));
  await drag(page, card(page, 'Group'), await wireBetween(page, 'a', 'Piece'), () =>
    expect(page.locator('.wire[data-state=drop]')).toHaveCount(1),
  );
  expect(wiringOf(await editor.savedText())).toBe('Group(a)');
  await page.keyboard.press('ControlOrMeta+z');
  expect(wiringOf(await editor.savedText())).toBe('a | Group');
});

test('the inputs of a Sequence are numbered, and can be put in another order', async ({ editor, page }) => {
  await editor.open(piece(tag('Sequence', 's', note('a'), note('b'), note('c'))));
  const rows = card(page, 's').locator('.card-input:not(.free)');
  await expect(rows).toHaveText(['1a', '2b', '3c']);
  await drag(page, rows.nth(0), rows.nth(2));
  await expect(rows).toHaveText(['1b', '2c', '3a']);
  await pick(page, 'c');
  await page.keyboard.press('Alt+ArrowUp');
  await drag(page, output(page, 'a'), card(page, 's').locator('.target').first());
  expect(wiringOf(await editor.savedText())).toBe('s(a c b a)');
});

test('a selection becomes a Definition and a Use, which leads back to it', async ({ editor, page }) => {
  await editor.open(piece(tag('Group', 'g', note('a'), note('b'))));
  await card(page, 'g').click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Make a Definition' }).click();
  await expect(page.locator('.card[data-type=Definition]')).toBeVisible();
  expect(wiringOf(await editor.savedText())).toBe('Use:Theme Theme(g(a b))');
  await editor.rendered();
  await expect(editor.noteCount).toHaveText('2 notes');

  await page.keyboard.press('f');
  await page.locator('.card[data-type=Use]').dblclick();
  await expect(page.locator('.card.selected')).toHaveAttribute('data-type', 'Definition');
  await expect(page.locator('.named-link')).toHaveCount(1);
  await page.keyboard.press('F2');
  await page.keyboard.type('Tune\n');
  await expect(selectedTitles(page)).toHaveText(['Tune']);
  expect(wiringOf(await editor.savedText())).toBe('Use:Tune Tune(g(a b))');
});

test('a node that listens to another by name is joined to it by a labelled line', async ({ editor, page }) => {
  await editor.open(
    piece(note('call'), tag('Sequence', 's', tag('Wait', 'w', 'source = node', 'match = call'), note('a'))),
  );
  await expect(page.locator('.named-link')).toHaveText(['cue']);
  await expect(page.locator('.named-link path')).not.toHaveCSS('stroke-dasharray', 'none');
});
