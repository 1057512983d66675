/** Finding things on the canvas, and working it with the real mouse. */
import type { Locator, Page } from '@playwright/test';
import { readMml } from '../../core/mml/read.ts';

type Point = { x: number; y: number };

export const tag = (type: string, name: string, ...inside: string[]) =>
  `<${type}>\nname = ${name}\n${inside.join('\n')}\n</${type}>`;
/** One note of a second, at this octave value. */
export const note = (name: string, octave = 8, ...more: string[]) =>
  tag('Notes', name, ...more, `[144 1 0 1 ${octave} 70 0 0 0 0 1]`);
export const piece = (...inside: string[]) => `<Piece>\n${inside.join('\n')}\n</Piece>\n`;

/** The wiring of a saved piece, such as `Verse(a b)`. Unwired nodes follow a bar. */
export function wiringOf(mml: string): string {
  const { nodes, root } = readMml(mml, new Map()).piece;
  const shape = (id: string): string => {
    const { name, type, properties, children } = nodes[id];
    const title = name ?? (properties.symbol ? `Use:${properties.symbol}` : type);
    return children.length > 0 ? `${title}(${children.map(shape).join(' ')})` : title;
  };
  const wired = new Set([root, ...Object.values(nodes).flatMap(({ children }) => children)]);
  const loose = Object.keys(nodes).filter((id) => !wired.has(id));
  return [...nodes[root].children.map(shape), ...(loose.length > 0 ? ['|', ...loose.map(shape)] : [])].join(' ');
}

export const card = (page: Page, title: string): Locator =>
  page.locator('.card').filter({ has: page.locator('.card-title').getByText(title, { exact: true }) });
export const output = (page: Page, title: string) => card(page, title).locator('.source');
export const input = (page: Page, title: string) => card(page, title).locator('.target').last();
export const selectedTitles = (page: Page) => page.locator('.card.selected .card-title');
export const pick = (page: Page, title: string) => card(page, title).locator('.card-header').click();

export async function pointIn(target: Locator | Point, across = 0.5, down = 0.5): Promise<Point> {
  if ('x' in target) return target;
  await target.waitFor();
  const { x, y, width, height } = (await target.boundingBox()) ?? { x: NaN, y: NaN, width: 0, height: 0 };
  return { x: x + width * across, y: y + height * down };
}

export const ground = (page: Page, across: number, down: number) => pointIn(page.locator('.canvas'), across, down);

/** The middle of the wire from one node to another. */
export async function wireBetween(page: Page, from: string, to: string): Promise<Point> {
  const [a, b] = [await pointIn(output(page, from)), await pointIn(input(page, to))];
  return { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 };
}

export async function drag(page: Page, from: Locator | Point, to: Locator | Point, beforeRelease?: () => unknown) {
  const [start, end] = [await pointIn(from), await pointIn(to)];
  await page.mouse.move(start.x, start.y);
  await page.mouse.down();
  await page.mouse.move(start.x + Math.sign(end.x - start.x) * 3, start.y + Math.sign(end.y - start.y) * 3);
  await page.mouse.move(end.x, end.y, { steps: 3 });
  await beforeRelease?.();
  await page.mouse.up();
}

export async function dragIn(page: Page, type: string, to: Locator | Point) {
  const item = page.getByRole('button', { name: `Add ${type}`, exact: true });
  await item.scrollIntoViewIfNeeded();
  await drag(page, item, to);
}
