import type { Feature } from '../feature.ts';
import { TextPanel } from './TextPanel.tsx';

export default {
  panels: [{ id: 'text', title: 'MML', area: 'right', order: 20, component: TextPanel }],
} satisfies Feature;
