/** The node type that is being dragged out of the palette. A page cannot read a drag's data until the drop. */
import type { DragEvent } from 'react';
import type { Declaration } from '../../core/graph/declarations.ts';

const FORMAT = 'application/x-tacet-node';

let carried: Declaration | undefined;

export function startTypeDrag(event: DragEvent, declaration: Declaration): void {
  carried = declaration;
  event.dataTransfer.setData(FORMAT, declaration.type);
  event.dataTransfer.effectAllowed = 'copy';
}

export const draggedType = (event: DragEvent): Declaration | undefined =>
  event.dataTransfer.types.includes(FORMAT) ? carried : undefined;
