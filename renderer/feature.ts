/** Each folder of the editor joins it through a `feature.ts` whose default export is a `Feature`. */
import type { ComponentType } from 'react';

/** One thing that the composer can do. Menus, shortcuts and the command search are all made from these. */
export interface Command {
  id: string;
  label: string;
  menu?: 'File' | 'Edit' | 'Node' | 'View' | 'Play' | 'Help';
  /** Its place in the menu. A line parts the hundreds. */
  order?: number;
  /** Such as `Mod+Shift+S`, `Space` or `Delete`. Mod is Command on macOS and Control elsewhere. */
  shortcuts?: readonly string[];
  keywords?: string;
  enabled?(): boolean;
  checked?(): boolean;
  run(): void | Promise<void>;
}

export interface Panel {
  id: string;
  title: string;
  /** The panels of one area are its tabs. */
  area: 'left' | 'centre' | 'right' | 'bottom';
  order: number;
  component: ComponentType;
}

export interface Feature {
  commands?: readonly Command[];
  panels?: readonly Panel[];
  /** Shown in the middle of the top bar. */
  toolbar?: ComponentType;
  /** Always mounted, for dialogs. */
  overlay?: ComponentType;
  /** Runs once, when the bridge is up. */
  start?(): void;
  /** Offered each file that is dropped on the window, with the point in the page. True if it took the file. */
  drop?(file: File, at: { x: number; y: number }): Promise<boolean>;
}
