import type { Feature } from '../feature.ts';
import { Tree } from './Tree.tsx';

export default {
  panels: [{ id: 'tree', title: 'Tree', area: 'left', order: 20, component: Tree }],
} satisfies Feature;
