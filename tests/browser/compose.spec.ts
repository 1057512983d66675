import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { playBack } from '../support/midi.ts';
import { expect, test } from './editor.ts';
import { card, drag, dragIn, ground, input, output, pick, wiringOf } from './graph-view.ts';
import { Roll } from './roll.ts';

/** A new Notes node holds C, D, E and G, half a second each. */
const MOTIF = [60, 62, 64, 67];
const octaveOf = (key: number) => 3 + key / 12;

test('a composer builds a piece from nothing, saves it, reopens it and exports it', async ({ editor, page }) => {
  const roll = new Roll(page);
  const showsNote = (time: number, key: number) => async () => (await roll.pixel(time, octaveOf(key)))[3] > 0;
  const set = async (label: string, text: string) => {
    await page.locator('[data-panel=inspector]').getByLabel(label, { exact: true }).click();
    await page.keyboard.press('ControlOrMeta+a');
    await page.keyboard.type(`${text}\n`);
  };

  await editor.open();
  await dragIn(page, 'Notes', await ground(page, 0.2, 0.2));
  await dragIn(page, 'Transform', await ground(page, 0.35, 0.8));
  await dragIn(page, 'Repeat', await ground(page, 0.6, 0.2));
  await expect(editor.noteCount).toHaveText('0 notes');
  await drag(page, output(page, 'Notes'), input(page, 'Transform'));
  await drag(page, output(page, 'Transform'), input(page, 'Repeat'));
  await drag(page, output(page, 'Repeat'), input(page, 'Piece'));
  await expect.poll(showsNote(0.25, 60)).toBe(true);

  await pick(page, 'Transform');
  await set('Transpose', '5');
  await expect(card(page, 'Transform')).toContainText('up a 4th');
  await expect.poll(showsNote(0.25, 65)).toBe(true);
  await expect.poll(showsNote(0.25, 60)).toBe(false);
  await pick(page, 'Repeat');
  await set('Count', '3');
  await expect(editor.noteCount).toHaveText('12 notes');

  const saved = await editor.savedText();
  expect(wiringOf(saved)).toBe('Repeat(Transform(Notes))');
  await editor.menu('File', 'New');
  await expect(page.locator('.card')).toHaveCount(1);
  await editor.menu('File', 'Open…');
  await editor.chooseFile('piece.mml');
  await expect(editor.noteCount).toHaveText('12 notes');
  await expect(page.locator('.wire')).toHaveCount(3);
  expect(await editor.savedText()).toBe(saved);

  await editor.menu('File', 'Export…');
  await page.getByRole('button', { name: 'Export…' }).click();
  await editor.chooseFile('piece.mid');
  await expect(page.getByText('Exported piece.mid')).toBeVisible();
  const { notes } = playBack(readFileSync(join(editor.folder, 'piece.mid')));
  expect(notes.map(({ pitch }) => pitch)).toEqual([...MOTIF, ...MOTIF, ...MOTIF].map((key) => key + 5));
  for (const [index, { time, end }] of notes.entries()) {
    expect(time).toBeCloseTo(index / 2, 3);
    expect(end).toBeCloseTo((index + 1) / 2, 3);
  }
});
