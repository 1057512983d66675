import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { writeMidi } from 'midi-file';
import { expect, test } from './editor.ts';
import { card, drag, ground, note, pick, piece, pointIn, selectedTitles, tag, wiringOf } from './graph-view.ts';

const DUET = piece(tag('Repeat', 'r', 'count = 3', note('a')), note('b', 9));

test('automatic layout changes nothing until a move, which is one undo step', async ({ editor, page }) => {
  await editor.open(DUET);
  const places = () => Promise.all(['a', 'r', 'Piece', 'b'].map((title) => pointIn(card(page, title))));
  const [a, r, root, b] = await places();
  expect(a.x < r.x && r.x < root.x && r.y < b.y).toBe(true);
  await pick(page, 'a');
  expect(await editor.savedText()).not.toContain('position');

  await page.keyboard.down('Shift');
  await drag(page, await ground(page, 0.055, 0.15), { x: r.x, y: r.y });
  await page.keyboard.up('Shift');
  await expect(selectedTitles(page)).toHaveText(['r', 'a']);
  await drag(page, r, { x: r.x, y: r.y - 60 });
  const moved = await places();
  expect(moved[0].y).toBeLessThan(a.y - 50);
  expect(moved[0].y - a.y).toBeCloseTo(moved[1].y - r.y, 0);
  expect(moved.slice(2)).toEqual([root, b]);
  expect((await editor.savedText()).match(/position/g)).toHaveLength(4);

  await page.keyboard.press('ControlOrMeta+z');
  expect(await places()).toEqual([a, r, root, b]);
  expect(await editor.savedText()).not.toContain('position');

  await page.keyboard.press('ControlOrMeta+Shift+z');
  await page.keyboard.press('Escape');
  await page.getByRole('button', { name: 'Tidy Layout' }).click();
  await expect.poll(places).toEqual([a, r, root, b]);

  await expect(page.getByRole('img', { name: 'Minimap' })).toBeHidden();
  await drag(page, await ground(page, 0.7, 0.1), await ground(page, 0.1, 0.1));
  await page.getByRole('img', { name: 'Minimap' }).click();
  await expect(card(page, 'a')).toBeInViewport({ ratio: 1 });
});

test('nodes are muted, bypassed, soloed, folded, renamed, duplicated and commented on', async ({ editor, page }) => {
  await editor.open(DUET);
  await expect(editor.noteCount).toHaveText('4 notes');
  await page.locator('.canvas').focus();
  for (const key of ['ArrowLeft', 'ArrowLeft']) await page.keyboard.press(key);
  await expect(selectedTitles(page)).toHaveText(['r']);
  for (const [key, label, count] of [
    ['m', 'Muted', '1 note'],
    ['b', 'Bypassed', '2 notes'],
    ['s', 'Solo', '3 notes'],
  ]) {
    await page.keyboard.press(key);
    await expect(editor.noteCount).toHaveText(count);
    await card(page, 'r').getByRole('button', { name: label }).click();
    await expect(editor.noteCount).toHaveText('4 notes');
  }

  await page.keyboard.press('h');
  await expect(card(page, 'a')).toHaveCount(0);
  await page.keyboard.press('ControlOrMeta+d');
  await card(page, 'r 2').locator('.card-title').dblclick();
  await page.keyboard.type('echo\n');
  await card(page, 'echo').getByRole('button', { name: '1 folded' }).click();
  await expect(card(page, 'a 2')).toHaveCount(1);

  await page.keyboard.press('c');
  await page.keyboard.type('Slower <here>\nmaybe');
  await page.keyboard.press('Escape');
  await expect(page.locator('.remark')).toHaveText('Slower <here>\nmaybe');
  const saved = await editor.savedText();
  expect(wiringOf(saved)).toBe('r(a) b | echo(a 2) Comment');
  expect(saved).toContain('| Slower <here>');
});

test('problems sit on their nodes, and a missing type keeps its place', async ({ editor, page }) => {
  const missing = tag('Arpeggio', 'lost', 'pattern = up down', note('a'));
  await editor.open(piece(missing, tag('Repeat', 'bad', 'count = many', note('b')), note('odd', 8, 'colour = red')));
  await expect(card(page, 'lost')).toContainText('No node type “Arpeggio” is installed');
  await expect(card(page, 'bad')).toHaveAttribute('data-problem', 'error');
  await expect(card(page, 'bad')).toContainText('many');
  await expect(card(page, 'odd')).toHaveAttribute('data-problem', 'warning');
  await expect(card(page, 'b')).not.toHaveAttribute('data-problem');
  await expect(page.locator('.wire')).toHaveCount(5);
  const saved = await editor.savedText();
  expect(wiringOf(saved)).toBe('lost(a) bad(b) odd');
  expect(saved).toContain('pattern = up down');
});

test('nodes travel as MML text, by the clipboard and in files', async ({ editor, page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await editor.open(DUET);
  await page.getByRole('tab', { name: 'MML' }).click();
  await page.getByRole('textbox', { name: 'MML text' }).press('ControlOrMeta+a');
  await pick(page, 'r');
  await page.keyboard.press('l');
  await page.keyboard.press('ControlOrMeta+x');
  expect(wiringOf(await page.evaluate(() => navigator.clipboard.readText()))).toBe('r(a)');
  await page.keyboard.press('ControlOrMeta+v');
  await editor.menu('Edit', 'Paste');
  await expect(card(page, 'r 2')).toBeVisible();
  expect(wiringOf(await editor.savedText())).toBe('b | r(a) r 2(a 2)');

  await page.evaluate(() => navigator.clipboard.writeText('<Group>\n<Rest>\n</Group>'));
  await page.locator('.canvas').press('ControlOrMeta+v');
  await expect(page.getByText(/The clipboard, line \d/)).toBeVisible();

  await editor.menu('Node', 'Export Nodes…');
  await editor.chooseFile('part.mml');
  await expect(page.getByText('Exported part.mml')).toBeVisible();
  expect(wiringOf(readFileSync(join(editor.folder, 'part.mml'), 'utf8'))).toBe('r 2(a 2)');
  await editor.menu('Node', 'Import Nodes…');
  await editor.chooseFile('part.mml');
  await expect(card(page, 'r 3')).toBeVisible();
});

/** As the system does when a file is dragged in from outside. */
async function dropFile(page: Page, path: string, { x, y }: { x: number; y: number }) {
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files: [path], dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const)
    await session.send('Input.dispatchDragEvent', { type, x, y, data });
}

test('dropped files become the right nodes', async ({ editor, page }) => {
  await editor.open();
  const [midi, mml] = [join(editor.folder, 'tune.mid'), join(editor.folder, 'part.mml')];
  const track = [
    { deltaTime: 0, type: 'noteOn', channel: 0, noteNumber: 60, velocity: 64 },
    { deltaTime: 96, type: 'noteOff', channel: 0, noteNumber: 60, velocity: 0 },
    { deltaTime: 0, type: 'endOfTrack' },
  ];
  writeFileSync(
    midi,
    new Uint8Array(writeMidi({ header: { format: 0, numTracks: 1, ticksPerBeat: 96 }, tracks: [track] })),
  );
  writeFileSync(mml, note('part'));
  await dropFile(page, midi, await pointIn(card(page, 'Piece')));
  await expect(editor.noteCount).toHaveText('1 note');
  await dropFile(page, mml, await ground(page, 0.2, 0.2));
  await expect(card(page, 'part')).toBeVisible();
  await dropFile(page, join(import.meta.dirname, '../../mml-samples/bowl.wav'), await ground(page, 0.2, 0.8));
  await expect(card(page, 'HeterodyneFilterAnalysis')).toBeVisible();
  expect(wiringOf(await editor.savedText())).toBe('MidiFile | part HeterodyneFilterAnalysis');
});

test('among 1,000 nodes few are in the page, and any can be reached and dragged', async ({ editor, page }) => {
  const at = (index: number) => `position = [${(index % 25) * 200} ${Math.floor(index / 25) * 100}]`;
  const notes = Array.from({ length: 1000 }, (_, index) => note(`n${index}`, 8, at(index)));
  await editor.open(piece('position = [5200 2000]', ...notes));
  expect(await page.locator('.card').count()).toBeLessThan(10);
  await page.keyboard.down('Shift');
  await drag(page, await ground(page, 0.99, 0.02), await ground(page, 0.01, 0.98));
  await page.keyboard.up('Shift');
  await expect(page.getByText('1001 nodes selected')).toHaveCount(1);

  await page.getByRole('tab', { name: 'Tree' }).click();
  await page.getByRole('tree').press('End');
  expect(await page.getByRole('treeitem').count()).toBeLessThan(60);
  await page.keyboard.press('ControlOrMeta+f');
  await page.keyboard.type('n999\n');
  await expect(card(page, 'n998')).toBeInViewport();
  expect(await page.locator('.card').count()).toBeLessThan(170);
  const start = await pointIn(card(page, 'n999'));
  await drag(page, start, { x: start.x, y: start.y + 103 });
  expect(await editor.savedText()).toMatch(/name = n999\s+position = \[4800 400\d\]/);
});
