import type { Settings } from '../core/graph/settings.ts';

/** Middle tones, so that they read on both the light and the dark ground. */
const INSTRUMENT_COLOURS = [
  ...['#4c8df6', '#ee8434', '#2fae7d', '#d95b9f', '#9572e8', '#c9a21d', '#25a9c4', '#e35a56'],
  ...['#7aa83a', '#8b8f9c', '#6a6fe0', '#b9774d', '#3f9e98', '#c068cf', '#5a9bc4', '#c77b88'],
];

/** As #rrggbb. */
export function instrumentColour(number: number, instruments: Settings['instruments']): string {
  const chosen = instruments.find((instrument) => instrument.number === number)?.colour;
  if (chosen && /^#[0-9a-f]{6}$/i.test(chosen)) return chosen;
  return INSTRUMENT_COLOURS[(Math.max(1, number) - 1) % INSTRUMENT_COLOURS.length];
}

/** As a CSS value. */
export const categoryColour = (category: string): string =>
  `var(--category-${category.toLowerCase().replace(/[^a-z]/g, '')}, var(--category-other))`;
