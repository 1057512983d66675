import { RotateCcw } from 'lucide-react';
import { AXIS, DIMENSIONS, SIZE } from '../../../core/api/space.ts';
import { cellsOf, numberText } from '../../../core/graph/cells.ts';
import { IconButton } from '../../controls/IconButton.tsx';
import { NumberField } from '../../fields/NumberField.tsx';
import { newGesture } from '../../state/piece.ts';
import { isOn, refuseCell, withCell } from '../cell-text.ts';
import { ProblemList } from '../ProblemList.tsx';
import { rowsIn, type Slot, type SlotOf } from '../slot.ts';
import { moveBetweenRows } from './cell-keys.ts';
import { DIMENSION_FIELDS, PITCH, shownAsPitch } from './dimension-fields.ts';

type Column = SlotOf<'vector' | 'flags'>;

/** C2. A default from there up is a pitch; one below is an interval, a spread or a step. */
const LEAST_PITCH = 6;

const cellsIn = ({ written, spec }: Slot): string[] => rowsIn(written, spec)?.flatMap(cellsOf) ?? [];

export const fitsDimensionTable = (slot: Slot): slot is Column =>
  (slot.spec.type === 'vector' || slot.spec.type === 'flags') && cellsIn(slot).length === SIZE;

function Cell({ slot, axis, text, quiet }: { slot: Column; axis: number; text: string; quiet: boolean }) {
  const { spec } = slot;
  const dimension = DIMENSIONS[axis];
  const label = `${slot.label} ${dimension}`;
  const set = (cell: string, gesture?: string): void =>
    slot.changeRows((rows) => [withCell(rows.join(' '), axis, cell)], gesture);
  if (spec.type === 'flags')
    return (
      <input
        type="checkbox"
        aria-label={label}
        checked={isOn(text)}
        onChange={({ target }) => set(String(target.checked))}
      />
    );
  const isPitch = axis === AXIS.octave && spec.default[axis] >= LEAST_PITCH;
  return (
    <NumberField
      cell
      {...{ label, quiet }}
      value={isPitch ? shownAsPitch(text) : text}
      spec={isPitch ? PITCH : DIMENSION_FIELDS[dimension].spec}
      refuse={refuseCell}
      onChange={(cell, gesture) => set(cell ?? numberText(spec.default[axis]), gesture)}
    />
  );
}

/** A node's vectors and flags, a column each. A vector straight after flags is faint where they are off. */
export function DimensionTable({ slots }: { slots: readonly Column[] }) {
  const cells = slots.map(cellsIn);
  const isCrowded = slots.length > 4;
  const reset = (): void => {
    const gesture = newGesture();
    for (const slot of slots) slot.set(undefined, gesture);
  };
  return (
    <div className="inspector-stack">
      <div className="cells-frame">
        <table
          className={isCrowded ? 'cells cells-crowded' : 'cells'}
          aria-label="Dimensions"
          style={{ minWidth: 70 + 34 * slots.length }}
          onKeyDown={moveBetweenRows}
        >
          <thead>
            <tr>
              <td className="cells-dimension">
                {slots.some(({ written }) => written !== undefined) && (
                  <IconButton className="inspector-small" label="Reset the table" icon={RotateCcw} onClick={reset} />
                )}
              </td>
              {slots.map(({ name, label, spec }) => (
                <th key={name} className={`cells-head cells-${spec.type}`} title={spec.description}>
                  <span className="cells-title">{label}</span>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {DIMENSIONS.slice(1, -1).map((dimension) => {
              const axis = AXIS[dimension];
              const { label, spec } = DIMENSION_FIELDS[dimension];
              return (
                <tr key={dimension}>
                  <th scope="row" className="cells-dimension" title={dimension}>
                    {label} {spec.unit && !isCrowded && <span className="inspector-detail">({spec.unit})</span>}
                  </th>
                  {slots.map((slot, column) => {
                    const quiet = slots[column - 1]?.spec.type === 'flags' && !isOn(cells[column - 1][axis]);
                    return (
                      <td key={slot.name} className="cells-cell">
                        <Cell {...{ slot, axis, quiet }} text={cells[column][axis]} />
                      </td>
                    );
                  })}
                </tr>
              );
            })}
          </tbody>
        </table>
      </div>
      <ProblemList problems={slots.flatMap(({ problems }) => problems)} />
    </div>
  );
}
