import type { Feature } from '../feature.ts';
import { InstrumentsPanel } from './InstrumentsPanel.tsx';

const feature: Feature = {
  panels: [{ id: 'instruments', title: 'Instruments', area: 'right', order: 30, component: InstrumentsPanel }],
};

export default feature;
