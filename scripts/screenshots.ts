/** Makes the pictures in docs/images by following docs/tutorial.md in the built editor: `npx tsx scripts/screenshots.ts`. */
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { Editor, expect as expectSoon } from '../tests/browser/editor.ts';
import { card, drag, input, output, pick } from '../tests/browser/graph-view.ts';
import { Roll } from '../tests/browser/roll.ts';
import { browserOnPath } from './browser.ts';
import { ROOT } from './folders.ts';

const IMAGES = join(ROOT, 'docs/images');
/** Thumbnails follow a render by a moment. */
const SETTLE_MS = 1500;
/** Without the bars and the palette, which keeps a busy picture under 150 KB. */
const WORK_AREA = { x: 209, y: 42, width: 1071, height: 653 };

const expect = expectSoon.configure({ timeout: 30_000 });
const browser = await chromium.launch({ executablePath: browserOnPath(), args: ['--disable-lcd-text'] });
const page = await browser.newPage({ viewport: { width: 1440, height: 860 }, colorScheme: 'dark' });
const editor = new Editor(page);
const { keyboard } = page;

async function shoot(name: string, clip?: typeof WORK_AREA): Promise<void> {
  await editor.rendered();
  await page.locator('.status-bar').hover();
  await page.waitForTimeout(SETTLE_MS);
  await page.screenshot({ path: join(IMAGES, `${name}.png`), clip });
}

const add = (type: string) => page.getByRole('button', { name: `Add ${type}`, exact: true }).click();

async function set(label: string, text: string): Promise<void> {
  await page.locator('.inspector').getByLabel(label, { exact: true }).click();
  await keyboard.press('ControlOrMeta+a');
  await keyboard.type(text);
  await page.locator('.inspector-type').click();
}

async function tidy(): Promise<void> {
  await page.locator('.canvas').focus();
  await keyboard.press('Shift+L');
  await keyboard.press('f');
}

async function followTutorial(): Promise<void> {
  await editor.menu('File', 'New');
  await page.getByRole('button', { name: 'Start with Notes' }).click();
  await expect(editor.noteCount).toHaveText('4 notes');
  const roll = new Roll(page);
  await roll.drag([0.02, 8 + 4 / 12], [0.48, 8 + 4 / 12]);
  await roll.drag([1.02, 8], [1.98, 8]);
  await expect(editor.noteCount).toHaveText('6 notes');
  await set('Name', 'Motif');
  await shoot('tutorial-notes');
  await page.getByRole('button', { name: 'Done' }).click();

  await add('Transform');
  await set('Transpose', '7');
  await set('Speed', '2');
  await shoot('tutorial-transform');

  await add('Sequence');
  await drag(page, output(page, 'Motif'), input(page, 'Sequence'));
  await pick(page, 'Sequence');
  await add('Phrase');
  await set('Text', 'L/8; c B A G [CEG]4');
  await pick(page, 'Sequence');
  await add('Repeat');
  await expect(card(page, 'Repeat')).toContainText('4 times');
  await tidy();
  await pick(page, 'Phrase');
  await shoot('tutorial-sequence');

  await pick(page, 'Piece');
  for (const type of ['StrangeAttractor', 'Rescale', 'Progression']) await add(type);
  await set('Progression', 'C Am F C');
  await tidy();
  await shoot('tutorial-generator', WORK_AREA);

  await pick(page, 'Sequence');
  await keyboard.press('ControlOrMeta+g');
  await keyboard.press('Escape');
  await tidy();
  await page.getByRole('tab', { name: 'Instruments' }).click();
  await page.locator('.canvas').focus();
  await shoot('tutorial-definition', WORK_AREA);

  await editor.menu('File', 'Export…');
  await page.getByRole('dialog').getByText('WAV', { exact: true }).click();
  await page.getByRole('dialog').screenshot({ path: join(IMAGES, 'tutorial-export.png'), animations: 'disabled' });
}

try {
  mkdirSync(IMAGES, { recursive: true });
  await editor.start();
  await pick(page, 'Second voice');
  await shoot('editor');
  await page.setViewportSize({ width: 1280, height: 720 });
  await page.emulateMedia({ colorScheme: 'light' });
  await editor.start();
  await followTutorial();
} finally {
  await editor.dispose();
  await browser.close();
}
