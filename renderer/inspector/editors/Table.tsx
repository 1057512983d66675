import { useMemo } from 'react';
import { cellsOf } from '../../../core/graph/cells.ts';
import { Button } from '../../controls/Button.tsx';
import { inWords, rowsIn, type Slot, type SlotOf } from '../slot.ts';
import { faultyRowOf, RowTable } from './RowTable.tsx';

/** Columns. The rest of a wider row is kept, and can be edited as text. */
const MOST_SHOWN = 64;

export const useRows = ({ written, spec }: Slot): readonly string[] =>
  useMemo(() => rowsIn(written, spec) ?? [], [written, spec]);

export function Table({ slot, noun = 'row' }: { slot: SlotOf<'table'>; noun?: string }) {
  const rows = useRows(slot);
  const fixed = slot.spec.columns;
  const width = fixed?.length ?? Math.max(1, ...rows.slice(0, 100).map((row) => cellsOf(row).length));
  const columns = Array.from({ length: Math.min(width, MOST_SHOWN) }, (_, index) =>
    fixed ? { index, label: inWords(fixed[index]) } : { index, label: `Column ${index + 1}`, heading: `${index + 1}` },
  );
  const resize = (change: (cells: string[]) => string[]) => () =>
    slot.changeRows((now) => now.map((row) => change(cellsOf(row)).join(' ')));
  const tools = !fixed && rows.length > 0 && (
    <>
      <Button variant="quiet" aria-label="Add a column" onClick={resize((cells) => [...cells, '0'])}>
        + column
      </Button>
      <Button
        variant="quiet"
        aria-label="Remove the last column"
        disabled={width < 2}
        onClick={resize((cells) => cells.slice(0, width - 1))}
      >
        − column
      </Button>
    </>
  );
  const next = (last: string | undefined): string => {
    // A segment goes on from where the last one ended.
    const [length = '1', , end = '1'] = cellsOf(last ?? '');
    return slot.spec.editor === 'segments' ? `${length} ${end} ${end}` : (last ?? Array(width).fill('1').join(' '));
  };
  return (
    <RowTable
      {...{ rows, columns, noun, next, tools }}
      label={slot.label}
      faulty={faultyRowOf(slot)}
      onChange={slot.changeRows}
    />
  );
}
