import type { Feature } from '../feature.ts';

const found = import.meta.glob<Feature>('../*/feature.{ts,tsx}', { eager: true, import: 'default' });

/** Every folder of the editor that has a `feature.ts`, with the folder's name. */
export const features = Object.entries(found).map(([path, feature]) => ({
  ...feature,
  name: path.startsWith('./') ? 'shell' : path.split('/')[1],
}));
