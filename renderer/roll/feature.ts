import type { Feature } from '../feature.ts';
import { showPanel } from '../shell/panels.ts';
import { editableNode, startEditing, stopEditing } from './editing.ts';
import { followEditor } from './follow.ts';
import { fit, ZOOM_STEP, zoom } from './navigation.ts';
import { Roll } from './Roll.tsx';
import { useRoll } from './state.ts';

const IN_VIEW_MENU = { menu: 'View', keywords: 'piano roll' } as const;

export default {
  panels: [{ id: 'score', title: 'Score', area: 'bottom', order: 0, component: Roll }],
  start: followEditor,
  commands: [
    {
      id: 'score.edit',
      label: 'Edit Notes in the Score',
      menu: 'Node',
      order: 800,
      keywords: 'piano roll draw pencil',
      enabled: () => editableNode() !== undefined,
      checked: () => useRoll.getState().editing !== undefined,
      run() {
        showPanel('score');
        if (useRoll.getState().editing) stopEditing();
        else startEditing();
      },
    },
    { ...IN_VIEW_MENU, id: 'score.fit', label: 'Fit the Score', order: 600, run: fit },
    {
      ...IN_VIEW_MENU,
      id: 'score.zoomIn',
      label: 'Zoom the Score In',
      order: 601,
      run: () => zoom('across', ZOOM_STEP),
    },
    {
      ...IN_VIEW_MENU,
      id: 'score.zoomOut',
      label: 'Zoom the Score Out',
      order: 602,
      run: () => zoom('across', 1 / ZOOM_STEP),
    },
  ],
} satisfies Feature;
