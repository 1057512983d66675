/** The panels, and which of them each area shows. */
import { create } from 'zustand';
import type { Panel } from '../feature.ts';

export type Area = Panel['area'];

interface PanelsState {
  panels: readonly Panel[];
  /** The chosen tab of each area; by default, the first. */
  chosen: Partial<Record<Area, string>>;
  hidden: Partial<Record<Area, boolean>>;
}

export const usePanels = create<PanelsState>(() => ({ panels: [], chosen: {}, hidden: {} }));

export function hideArea(area: Area, hide: boolean): void {
  const { hidden } = usePanels.getState();
  if (Boolean(hidden[area]) !== hide) usePanels.setState({ hidden: { ...hidden, [area]: hide } });
}

/** Brings a panel to the front, and opens its area. */
export function showPanel(id: string): void {
  const { panels, chosen } = usePanels.getState();
  const panel = panels.find((other) => other.id === id);
  if (!panel) return;
  usePanels.setState({ chosen: { ...chosen, [panel.area]: id } });
  hideArea(panel.area, false);
}

export const setPanels = (panels: readonly Panel[]): void =>
  usePanels.setState({ panels: panels.toSorted((a, b) => a.order - b.order) });
