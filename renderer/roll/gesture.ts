/** Where the pointer is, in CSS pixels of the plotting area: negative over the keyboard and the ruler. */
export interface Press {
  x: number;
  y: number;
  shift: boolean;
  /** Alt, which lets go of the grid. */
  free: boolean;
  /** Command or Control. */
  mod: boolean;
}

/** What one press of the pointer does. */
export interface Gesture {
  /** Called once the pointer has really moved, and then at each move. */
  drag?(to: Press): void;
  /** Called on release if it never did. */
  click?(): void;
  /** Called last, however it ends. */
  end?(): void;
  /** The view pans while the pointer is held beyond its edge. */
  scrolls?: boolean;
}
