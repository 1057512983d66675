/** Keeps the graph's keys out of the other panels: Delete in the piano roll must never delete a node. */

export const isInGraphView = (element: Element | null): boolean =>
  Boolean(element?.closest('.canvas, .tree, .palette'));

/** Whether keys pressed on this element are meant for the graph. */
export const isForGraph = (element: Element | null): boolean =>
  !element?.closest('[data-panel], .dialog') || isInGraphView(element);

let lastPress: KeyboardEvent | undefined;

export function watchKeys(): void {
  window.addEventListener('keydown', (event) => (lastPress = event), true);
}

/** The element on which a key is being pressed at this very moment; none if a menu or a button asks. */
export function keyTarget(): Element | undefined {
  const isUnderWay = lastPress && lastPress.eventPhase !== Event.NONE && lastPress.currentTarget === window;
  return isUnderWay && lastPress?.target instanceof Element ? lastPress.target : undefined;
}
