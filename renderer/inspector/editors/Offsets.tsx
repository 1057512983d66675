import { AXIS } from '../../../core/api/space.ts';
import { cellsOf } from '../../../core/graph/cells.ts';
import { MUSICAL_DIMENSIONS } from '../../../core/theory/dimensions.ts';
import { NumberField } from '../../fields/NumberField.tsx';
import { refuseCell, withCell } from '../cell-text.ts';
import { Row } from '../Row.tsx';
import type { Slot } from '../slot.ts';
import { DIMENSION_FIELDS } from './dimension-fields.ts';
import { useRows } from './Table.tsx';

/** The last column of a matrix, which is an amount for each dimension. */
export function Offsets({ slot }: { slot: Slot }) {
  const rows = useRows(slot);
  return MUSICAL_DIMENSIONS.map((dimension) => {
    const { label, spec } = DIMENSION_FIELDS[dimension];
    const row = AXIS[dimension];
    const value = cellsOf(rows[row])[AXIS.unity];
    return (
      <Row key={dimension} label={label}>
        <NumberField
          {...{ value, spec }}
          label={`${slot.label} ${dimension}`}
          quiet={value === '0'}
          refuse={refuseCell}
          onChange={(text = '0', gesture) =>
            slot.changeRows((now) => now.with(row, withCell(now[row], AXIS.unity, text)), gesture)
          }
        />
      </Row>
    );
  });
}
