import type { Page } from '@playwright/test';
import { median } from './measure.ts';

/** The median milliseconds of the frames in which `act` moved the pointer. Idle frames between moves would flatter it. */
export async function frameDuring(page: Page, act: () => Promise<void>): Promise<number> {
  const lengths = await page.evaluateHandle<number[]>(`(() => {
    const lengths = [];
    let moved = false;
    let start;
    addEventListener('pointermove', () => (moved = true), true);
    const tick = (time) => {
      if (Object.isFrozen(lengths)) return;
      if (start !== undefined) lengths.push(time - start);
      start = moved ? time : undefined;
      moved = false;
      requestAnimationFrame(tick);
    };
    requestAnimationFrame(tick);
    return lengths;
  })()`);
  await act();
  return median(await lengths.evaluate((all) => Object.freeze(all)));
}
