import type { Page } from '@playwright/test';
import { median } from './measure.ts';

/** The median milliseconds between frames while `act` runs. */
export async function frameDuring(page: Page, act: () => Promise<void>): Promise<number> {
  const stamps = await page.evaluateHandle<number[]>(`(() => {
    const stamps = [];
    const tick = (time) => Object.isFrozen(stamps) || (stamps.push(time), requestAnimationFrame(tick));
    requestAnimationFrame(tick);
    return stamps;
  })()`);
  await act();
  const times = await stamps.evaluate((all) => Object.freeze(all));
  return median(times.slice(1).map((time, i) => time - times[i]));
}
