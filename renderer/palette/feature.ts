import type { Feature } from '../feature.ts';
import { Palette } from './Palette.tsx';
import { Picker } from './Picker.tsx';

export default {
  panels: [{ id: 'palette', title: 'Nodes', area: 'left', order: 10, component: Palette }],
  overlay: Picker,
} satisfies Feature;
