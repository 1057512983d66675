/** The piano roll in headless Chromium with no GPU, driven by real input. A frame is the median one of an empty piece. */
import { chromium, type Page } from '@playwright/test';
import { Editor } from '../../tests/browser/editor.ts';
import { Roll } from '../../tests/browser/roll.ts';
import { browserOnPath } from '../browser.ts';
import { frameDuring } from '../frames.ts';
import { type Measure, median } from '../measure.ts';

/** A motif of 1,000 notes, scattered over four octaves, repeated. */
function pieceOf(count: number): string {
  const rows = Array.from({ length: 1000 }, (_, i) => {
    const values = [144, 1 + (i % 4), i / 100, 0.05 + (i % 7) / 10, 6 + ((i * 29) % 48) / 12, 60 + (i % 20)];
    return `[${values.join(' ')} 0 0 0 0 1]\n`;
  });
  return `<Piece>\n<Repeat>\ncount = ${count / 1000}\ninterval = 1\n<Notes>\nname = Motif\n${rows.join('')}</Notes>\n</Repeat>\n</Piece>\n`;
}

/** Drags round a circle, with two thirds of each axis in sight. */
async function panFrame(page: Page): Promise<number> {
  const box = await new Roll(page).canvas.boundingBox();
  if (!box) throw new Error('The roll is not shown.');
  const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
  await page.getByRole('button', { name: 'Wider notes' }).click();
  await page.getByRole('button', { name: 'Taller notes' }).click();
  await page.mouse.move(x, y);
  await page.mouse.down();
  const frame = await frameDuring(page, async () => {
    for (let i = 1; i <= 90; i++) await page.mouse.move(x - 200 + 200 * Math.cos(i / 8), y + 30 * Math.sin(i / 8));
  });
  await page.mouse.up();
  await page.keyboard.press('f');
  return frame;
}

/** From the key that undoes or redoes a move of the motif to the end of the frame in which the roll shows it. */
async function editDelay(editor: Editor, arrow: string): Promise<number> {
  const { page } = editor;
  await page.locator('.react-flow__node', { hasText: 'Motif' }).click();
  await page.getByRole('button', { name: 'Edit notes', exact: true }).click();
  for (const key of ['ControlOrMeta+a', arrow, 'e']) await page.keyboard.press(key);
  const delays: number[] = [];
  for (let i = 0; i < 15; i++) {
    await editor.rendered();
    await page.waitForTimeout(300);
    const watch = await page.evaluateHandle<{ delay: Promise<number> }>(`({ delay: new Promise((resolve) => {
      let pressed;
      addEventListener('keydown', (event) => (pressed = event.timeStamp), true);
      new MutationObserver((_, observer) => {
        observer.disconnect();
        setTimeout(() => resolve(performance.now() - pressed));
      }).observe(document.querySelector('.roll-notes'), { attributeFilter: ['aria-label'] });
    }) })`);
    await page.keyboard.press(i % 2 === 0 ? 'ControlOrMeta+z' : 'ControlOrMeta+Shift+z');
    delays.push(await watch.evaluate(({ delay }) => delay));
  }
  return median(delays);
}

export default async function benchRoll(): Promise<Measure[]> {
  const browser = await chromium.launch({ executablePath: browserOnPath(), args: ['--disable-gpu'] });
  const editor = new Editor(await browser.newPage({ viewport: { width: 1280, height: 720 } }));
  try {
    await editor.open();
    const frame = await panFrame(editor.page);
    const inFrames = (name: string, milliseconds: number, target: number): Measure => ({
      name,
      value: milliseconds / frame,
      unit: 'frames',
      target,
      detail: `${milliseconds.toFixed(1)} ms; a frame is ${frame.toFixed(1)} ms`,
    });
    const measures: Measure[] = [];
    for (const [size, count, target] of [
      ['10,000', 10_000, 3],
      ['a million', 1_000_000, 15],
    ] as const) {
      for (const [what, arrow] of [
        ['pitch', 'ArrowUp'],
        ['time', 'ArrowRight'],
      ]) {
        await editor.open(pieceOf(count));
        measures.push(
          inFrames(`Edit of ${what} to repainted roll, ${size} notes`, await editDelay(editor, arrow), target),
        );
      }
    }
    await editor.open(pieceOf(1_000_000));
    measures.push(inFrames('Median frame, panning a million notes', await panFrame(editor.page), 2));
    return measures;
  } finally {
    await editor.dispose();
    await browser.close();
  }
}
