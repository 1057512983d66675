/** The piano roll as a test sees it: in seconds and octaves instead of pixels. */
import type { Page } from '@playwright/test';

export class Roll {
  constructor(readonly page: Page) {}

  get canvas() {
    return this.page.getByRole('img', { name: /^Piano roll/ });
  }

  /** What is in sight once the next frame is painted. */
  async view() {
    const text = await this.canvas.evaluate(async (canvas) => {
      await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
      return canvas.dataset.view ?? '';
    });
    const [left, width, bottom, height] = text.split(' ').map(Number);
    return { left, width, bottom, height };
  }

  /** The point of the page that shows these values. `ruler` and `keys` stand for those margins. */
  async point(across: number | 'keys', up: number | 'ruler'): Promise<[number, number]> {
    const view = await this.view();
    const box = await this.canvas.evaluate((canvas) => canvas.getBoundingClientRect());
    return [
      box.x + (across === 'keys' ? -10 : ((across - view.left) / view.width) * box.width),
      box.y + (up === 'ruler' ? -10 : (1 - (up - view.bottom) / view.height) * box.height),
    ];
  }

  async hover(across: number | 'keys', up: number | 'ruler') {
    await this.page.mouse.move(...(await this.point(across, up)));
  }

  async click(across: number | 'keys', up: number | 'ruler', options = {}) {
    await this.page.mouse.click(...(await this.point(across, up)), options);
  }

  async drag(from: [number, number | 'ruler'], to: [number, number | 'ruler']) {
    const end = await this.point(...to);
    await this.hover(...from);
    await this.page.mouse.down();
    await this.page.mouse.move(...end, { steps: 4 });
    await this.page.mouse.up();
  }

  /** Red, green, blue and opacity of the notes there. */
  async pixel(across: number, up: number): Promise<number[]> {
    return this.canvas.evaluate(
      (canvas: HTMLCanvasElement, [x, y]) => {
        const { left, top } = canvas.getBoundingClientRect();
        return [...(canvas.getContext('2d')?.getImageData(x - left, y - top, 1, 1).data ?? [])];
      },
      await this.point(across, up),
    );
  }
}
