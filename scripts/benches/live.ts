/** Memory over ten simulated hours of a performance, and the delay from a real key press to its note in Chromium. */
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { chromium } from '@playwright/test';
import { LiveStream } from '../../core/live/stream.ts';
import { filesBeside } from '../../host/file-source.ts';
import { SAMPLES_FOLDER, userPath } from '../../host/folders.ts';
import { readPieceFile } from '../../host/piece-file.ts';
import { Editor } from '../../tests/browser/editor.ts';
import { addPerformer } from '../../tests/browser/performer.ts';
import { browserOnPath } from '../browser.ts';
import { type Measure, median } from '../measure.ts';

const HOURS = 10;
const STEP = 0.25;
const PRESSES = 60;
/** Milliseconds, on a screen of 60 frames a second. */
const FRAME = 1000 / 60;

async function megabytesHeld(): Promise<number> {
  setFlagsFromString('--expose-gc');
  const collect: () => void = runInNewContext('gc');
  collect();
  // The memory of arrays is given back a moment after they are collected.
  await new Promise((resolve) => setTimeout(resolve, 50));
  collect();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return (heapUsed + arrayBuffers) / 2 ** 20;
}

async function memory(): Promise<Measure> {
  const path = join(SAMPLES_FOLDER, 'tide.mml');
  const { piece, types } = await readPieceFile(path, userPath('plugins'));
  const stream = new LiveStream(types, filesBeside(path), piece);
  const held: number[] = [];
  let notes = 0;
  for (let time = STEP; time <= HOURS * 3600; time += STEP) {
    if (time % 5 === 0) stream.input({ source: 'slider', value: 1, data: [Math.abs(Math.sin(time))] }, time);
    if (time % 7 === 0) stream.input({ source: 'button', value: 1, data: [1] }, time);
    notes += stream.advance(time).notes.count;
    if (time % 3600 === 0) held.push(await megabytesHeld());
  }
  if (stream.problems.length > 0) throw new Error(`The performance failed: ${stream.problems[0].message}`);
  return {
    name: `Memory after ${HOURS} hours of an endless piece`,
    value: held[HOURS - 1] / held[0],
    unit: '× the first hour',
    target: 1.1,
    detail: `${held.map((size) => size.toFixed(1)).join(', ')} MB, hour by hour; ${notes} notes`,
  };
}

async function delays(): Promise<Measure[]> {
  const browser = await chromium.launch({ executablePath: browserOnPath(), args: ['--disable-gpu'] });
  const editor = new Editor(await browser.newPage({ viewport: { width: 1280, height: 720 } }));
  const { page } = editor;
  try {
    const { scheduled } = await addPerformer(page);
    const measure = async (panel: string): Promise<Measure> => {
      await page.getByRole('tab', { name: panel }).click();
      await page.waitForTimeout(2000);
      for (let i = 0; i < PRESSES; i++) {
        await page.keyboard.press('a');
        await page.waitForTimeout(150);
      }
      await page.waitForTimeout(1000);
      const taken = (await scheduled()).map((note) => note.delay);
      if (taken.length !== PRESSES) throw new Error(`${PRESSES} presses gave ${taken.length} notes.`);
      const slow = taken.toSorted((a, b) => a - b)[Math.floor(0.95 * PRESSES) - 1];
      return {
        name: `From a key press to its scheduled note, ${panel} in sight`,
        value: median(taken) / FRAME,
        unit: 'frames',
        target: 1,
        detail: `${median(taken).toFixed(1)} ms; 95% within ${slow.toFixed(1)} ms`,
      };
    };
    await editor.open('<Trigger>\nsource = key\nmatch = a\n<Note [144 1 0 0.1 A4 72 0 0 0 0 1]>\n</Trigger>');
    await page.getByRole('button', { name: 'Play', exact: true }).click();
    return [await measure('Live'), await measure('Score')];
  } finally {
    await editor.dispose();
    await browser.close();
  }
}

export default async function benchLive(): Promise<Measure[]> {
  return [await memory(), ...(await delays())];
}
