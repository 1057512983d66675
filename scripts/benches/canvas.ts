/** Dragging a node in headless Chromium with no GPU, by real input. A frame is the median one of an empty piece. */
import { chromium } from '@playwright/test';
import { Editor } from '../../tests/browser/editor.ts';
import { ground, note, piece, tag } from '../../tests/browser/graph-view.ts';
import { browserOnPath } from '../browser.ts';
import { frameDuring } from '../frames.ts';
import type { Measure } from '../measure.ts';

/** 100 chains of 10 nodes, all wired into the root, in a block of 40 by 25. The node at column 20, row 12 is its middle. */
function thousandNodes(): string {
  const chains = Array.from({ length: 100 }, (_, chain) => {
    const at = (link: number) => `position = [${((chain % 4) * 10 + link) * 208} ${Math.floor(chain / 4) * 100}]`;
    let text = note(`n${chain}`, 7 + chain / 50, at(0));
    for (let link = 1; link < 10; link++) text = tag('Transform', `t${chain}-${link}`, at(link), text);
    return text;
  });
  return piece(`position = [${40 * 208} 1200]`, ...chains);
}

/** Drags the node in the middle of the view round a circle. */
async function dragFrame(editor: Editor): Promise<number> {
  const { page } = editor;
  const { x, y } = await ground(page, 0.5, 0.5);
  await page.mouse.move(x - 1, y);
  await page.mouse.move(x, y);
  await page.waitForTimeout(500);
  await page.mouse.down();
  await page.mouse.move(x + 4, y);
  await page.locator('.react-flow__node:has(.selected)').waitFor();
  const frame = await frameDuring(page, async () => {
    for (let i = 1; i <= 100; i++) await page.mouse.move(x - 100 + 100 * Math.cos(i / 8), y + 80 * Math.sin(i / 8));
  });
  await page.mouse.up();
  await page.keyboard.press('ControlOrMeta+z');
  return frame;
}

export default async function benchCanvas(): Promise<Measure[]> {
  const browser = await chromium.launch({ executablePath: browserOnPath(), args: ['--disable-gpu'] });
  const editor = new Editor(await browser.newPage({ viewport: { width: 1280, height: 720 } }));
  const press = async (...keys: string[]) => {
    for (const key of keys) await editor.page.keyboard.press(key);
  };
  try {
    await editor.open();
    await editor.page.locator('.card').click();
    await press('Shift+F');
    const frame = await dragFrame(editor);
    const measure = async (view: string): Promise<Measure> => {
      const taken = await dragFrame(editor);
      const cards = await editor.page.locator('.card').count();
      const detail = `${taken.toFixed(1)} ms with ${cards} nodes in the page; a frame is ${frame.toFixed(1)} ms`;
      return { name: `Dragging a node among 1,000, ${view}`, value: taken / frame, unit: 'frames', target: 2, detail };
    };
    await editor.open(thousandNodes());
    const measures = [await measure('all in sight')];
    await press('Shift+F');
    measures.push(await measure('at full size'));
    await press('-', '-', '-');
    measures.push(await measure('at half size'));
    await editor.open(piece(...Array.from({ length: 1000 }, (_, index) => note(`n${index}`))));
    await editor.page.locator('.canvas').focus();
    await press('ArrowLeft', 'Shift+F');
    measures.push(await measure('all of them wired into it'));
    return measures;
  } finally {
    await editor.dispose();
    await browser.close();
  }
}
