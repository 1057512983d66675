/** The theme's colours, as a canvas needs them. */
const NAMES = ['panel', 'raised', 'field', 'line', 'line-strong', 'text', 'text-soft', 'accent', 'font'] as const;
const OWN = ['paper', 'black-row', 'white-key', 'black-key', 'key-text'] as const;

export type Ink = Record<(typeof NAMES)[number] | (typeof OWN)[number], string>;

export function inkOf(element: Element): Ink {
  const style = getComputedStyle(element);
  return Object.fromEntries([
    ...NAMES.map((name) => [name, style.getPropertyValue(`--${name}`)]),
    ...OWN.map((name) => [name, style.getPropertyValue(`--roll-${name}`)]),
  ]);
}

/** Clears a canvas, at this size in CSS pixels, for drawing in CSS pixels. */
export function freshContext(canvas: HTMLCanvasElement, width: number, height: number): CanvasRenderingContext2D {
  const [across, down] = [Math.round(width * devicePixelRatio), Math.round(height * devicePixelRatio)];
  if (canvas.width !== across) canvas.width = across;
  if (canvas.height !== down) canvas.height = down;
  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  context.reset();
  context.scale(devicePixelRatio, devicePixelRatio);
  return context;
}

/** The nearest edge of a device pixel. */
export const crisp = (position: number): number => Math.round(position * devicePixelRatio) / devicePixelRatio;
