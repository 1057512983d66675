import { memo, useEffect, useState } from 'react';
import { AXIS, DEFAULT_NOTE, DIMENSIONS, type Dimension, NOTE_ID } from '../../../core/api/space.ts';
import { cellsOf, numberText, rowText } from '../../../core/graph/cells.ts';
import { Button } from '../../controls/Button.tsx';
import { NumberField } from '../../fields/NumberField.tsx';
import { refuseCell, valueOfCell, withCell } from '../cell-text.ts';
import { Row } from '../Row.tsx';
import type { SlotOf } from '../slot.ts';
import { DIMENSION_FIELDS, PITCH, shownAsPitch } from './dimension-fields.ts';
import { faultyRowOf, RowTable, type TableColumn } from './RowTable.tsx';
import { useRows } from './Table.tsx';

const USUAL: readonly Dimension[] = ['time', 'duration', 'octave', 'decibels', 'instrument'];
const ALL = [...new Set([...USUAL, ...DIMENSIONS.slice(1), ...DIMENSIONS])];
const HEADINGS: Partial<Record<Dimension, string>> = { decibels: 'dB', instrument: 'Instr.' };

function columnOf(dimension: Dimension): Required<TableColumn> {
  const { label, spec } = DIMENSION_FIELDS[dimension];
  const index = AXIS[dimension];
  const field = (cells: readonly string[]) => {
    if (dimension !== 'octave') return { value: cells[index], spec };
    // A control event holds a data byte here.
    if (Number(cells[AXIS.id]) !== NOTE_ID) return { value: cells[index], spec: { step: 1 } };
    return { value: cells[index] && shownAsPitch(cells[index]), spec: PITCH };
  };
  return { index, label, heading: HEADINGS[dimension] ?? label, field };
}

/** The same note again, starting where it ends. */
function noteAfter(last: string | undefined): string {
  if (last === undefined) return rowText(DEFAULT_NOTE);
  const cells = cellsOf(last);
  const end = valueOfCell(cells[AXIS.time] ?? '') + valueOfCell(cells[AXIS.duration] ?? '');
  return Number.isFinite(end) ? withCell(last, AXIS.time, numberText(end)) : last;
}

const LAG_MS = 100;

/** A table has many fields, so when its rows are changed from elsewhere it lets the roll show the change first. */
export function Notes({ slot }: { slot: SlotOf<'notes'> }) {
  const [shown, show] = useState(slot);
  useEffect(() => {
    const timer = setTimeout(show, LAG_MS, slot);
    return () => clearTimeout(timer);
  }, [slot]);
  const isInUse = Boolean(document.activeElement?.closest('.inspector'));
  return <NoteFields slot={isInUse || shown.node.id !== slot.node.id ? slot : shown} />;
}

const NoteFields = memo(function NoteFields({ slot }: { slot: SlotOf<'notes'> }) {
  const rows = useRows(slot);
  const [all, showAll] = useState(false);
  const columns = (all ? ALL : USUAL).map(columnOf);
  const toggle = rows.length > 0 && (
    <Button variant="quiet" aria-pressed={all} onClick={() => showAll(!all)}>
      All dimensions
    </Button>
  );
  if (slot.spec.max === 1 && rows.length === 1) {
    return (
      <>
        {columns.map(({ index, label, field }) => (
          <Row key={index} label={label}>
            <NumberField
              label={label}
              value={undefined}
              {...field(cellsOf(rows[0]))}
              refuse={refuseCell}
              onChange={(cell = numberText(DEFAULT_NOTE[index]), gesture) =>
                slot.changeRows(([row = rows[0]]) => [withCell(row, index, cell)], gesture)
              }
            />
          </Row>
        ))}
        <div className="inspector-add">{toggle}</div>
      </>
    );
  }
  return (
    <RowTable
      {...{ rows, columns }}
      label={slot.label}
      noun="note"
      next={rows.length < (slot.spec.max ?? Infinity) ? noteAfter : undefined}
      faulty={faultyRowOf(slot)}
      tools={toggle}
      onChange={slot.changeRows}
    />
  );
});
