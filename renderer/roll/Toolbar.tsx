import {
  Check,
  FoldVertical,
  Maximize,
  Pencil,
  SquareDashedMousePointer,
  UnfoldVertical,
  ZoomIn,
  ZoomOut,
} from 'lucide-react';
import type { Dimension } from '../../core/api/space.ts';
import { MUSICAL_DIMENSIONS } from '../../core/theory/dimensions.ts';
import { Button } from '../controls/Button.tsx';
import { IconButton } from '../controls/IconButton.tsx';
import { Segmented } from '../controls/Segmented.tsx';
import { Select } from '../controls/Select.tsx';
import { usePiece } from '../state/piece.ts';
import { editableNode, startEditing, stopEditing } from './editing.ts';
import { NotePath } from './NotePath.tsx';
import { fit, ZOOM_STEP, zoom } from './navigation.ts';
import { rulerOf } from './scene.ts';
import { useRoll } from './state.ts';
import type { Direction } from './view.ts';

const WORDS: Partial<Record<Dimension, string>> = {
  octave: 'Pitch',
  decibels: 'Loudness',
  x: 'Pan (x)',
  y: 'Position y',
  z: 'Position z',
};
const AXES = MUSICAL_DIMENSIONS.map((value) => ({
  value,
  label: WORDS[value] ?? value[0].toUpperCase() + value.slice(1),
}));

const NO_SNAP = { value: '0', label: 'No snap' };
const SNAPS = {
  seconds: [
    ...[1, 0.5, 0.25, 0.125, 0.1, 0.05].map((step) => ({ value: String(step), label: `Snap ${step} s` })),
    NO_SNAP,
  ],
  bars: [
    ...[1, 2, 4, 8, 16, 32].map((part) => ({ value: String(1 / part), label: `Snap 1/${part}` })),
    ...[4, 8, 16].map((part) => ({ value: String(2 / 3 / part), label: `Snap 1/${part} triplet` })),
    NO_SNAP,
  ],
};

function showOnAxis(direction: Direction, dimension: Dimension): void {
  useRoll.setState(({ spans }) => ({ [direction]: dimension, spans: { ...spans, [direction]: undefined } }));
  if (useRoll.getState().editing) fit();
}

function EditingTools({ ruler }: { ruler: keyof typeof SNAPS }) {
  const tool = useRoll((state) => state.tool);
  const snap = useRoll((state) => state.snap);
  return (
    <>
      <Segmented
        label="Tool"
        value={tool}
        options={[
          { value: 'draw', label: 'Draw (D)', icon: Pencil },
          { value: 'select', label: 'Select (S)', icon: SquareDashedMousePointer },
        ]}
        onChange={(tool) => useRoll.setState({ tool })}
      />
      <Select
        label="Snap"
        value={String(snap[ruler])}
        options={SNAPS[ruler]}
        onChange={(step) => useRoll.setState({ snap: { ...snap, [ruler]: Number(step) } })}
      />
    </>
  );
}

/** `onDone` hands the focus back to the score, so that its keys work straight after a click here. */
export function Toolbar({ onDone }: { onDone(): void }) {
  const across = useRoll((state) => (state.editing ? 'time' : state.across));
  const up = useRoll((state) => state.up);
  const isEditing = useRoll(({ editing }) => editing !== undefined);
  const isFitted = useRoll(({ editing, spans }) => !editing && !spans.across && !spans.up);
  const chosenRuler = useRoll((state) => state.ruler);
  const ruler = usePiece(({ piece }) => rulerOf(chosenRuler, piece));
  const editable = usePiece(() => editableNode()?.name ?? editableNode()?.type);
  const toggleEditing = (): void => {
    if (isEditing) stopEditing();
    else startEditing();
    onDone();
  };

  return (
    <div className="roll-toolbar">
      {editable && (
        <Button
          icon={isEditing ? Check : Pencil}
          variant={isEditing ? 'primary' : 'plain'}
          title={`${isEditing ? 'Back to the whole piece from' : 'Edit the notes of'} ${editable} (E)`}
          onClick={toggleEditing}
        >
          {isEditing ? 'Done' : 'Edit notes'}
        </Button>
      )}
      {isEditing ? <EditingTools ruler={ruler} /> : <NotePath />}
      <span className="roll-title">{isEditing && editable}</span>
      <Select
        label="Vertical axis"
        title="Vertical axis"
        value={up}
        options={isEditing ? AXES.filter(({ value }) => value !== 'time') : AXES}
        onChange={(value) => showOnAxis('up', value)}
      />
      <span className="roll-by">by</span>
      <Select
        label="Horizontal axis"
        title="Horizontal axis"
        value={across}
        options={AXES}
        disabled={isEditing}
        onChange={(value) => showOnAxis('across', value)}
      />
      {across === 'time' && (
        <Segmented
          label="Ruler"
          value={ruler}
          options={[
            { value: 'seconds', label: 'Seconds' },
            { value: 'bars', label: 'Bars' },
          ]}
          onChange={(ruler) => useRoll.setState({ ruler })}
        />
      )}
      <div className="roll-zoom">
        <IconButton label="Narrower notes" shortcut="-" icon={ZoomOut} onClick={() => zoom('across', 1 / ZOOM_STEP)} />
        <IconButton label="Wider notes" shortcut="+" icon={ZoomIn} onClick={() => zoom('across', ZOOM_STEP)} />
        <IconButton label="Flatter notes" shortcut="[" icon={FoldVertical} onClick={() => zoom('up', 1 / ZOOM_STEP)} />
        <IconButton label="Taller notes" shortcut="]" icon={UnfoldVertical} onClick={() => zoom('up', ZOOM_STEP)} />
        <IconButton label="Fit the score" shortcut="F" icon={Maximize} pressed={isFitted} onClick={fit} />
      </div>
    </div>
  );
}
