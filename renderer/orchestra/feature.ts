import type { Feature } from '../feature.ts';
import { OrchestraPanel } from './OrchestraPanel.tsx';

const feature: Feature = {
  panels: [{ id: 'orchestra', title: 'Orchestra', area: 'right', order: 40, component: OrchestraPanel }],
};

export default feature;
