import { Copy, Plus, X } from 'lucide-react';
import { useMemo, useState } from 'react';
import { IDENTITY } from '../../../core/api/matrix.ts';
import { SIZE } from '../../../core/api/space.ts';
import { cellsOf, matrixRows } from '../../../core/graph/cells.ts';
import { beyondControls, describeMatrix } from '../../../core/theory/musical-matrix.ts';
import { Button } from '../../controls/Button.tsx';
import { IconButton } from '../../controls/IconButton.tsx';
import { usePreference } from '../../state/preferences.ts';
import { useRendered } from '../../state/rendered.ts';
import { valueOfCell, withCell } from '../cell-text.ts';
import { Fold } from '../Fold.tsx';
import { rowsIn, type Slot } from '../slot.ts';
import { MatrixGrid } from './MatrixGrid.tsx';
import { MusicalControls } from './MusicalControls.tsx';
import type { CellChanges } from './matrix-text.ts';
import { useRows } from './Table.tsx';

export function fitsMatrices({ written, spec }: Slot): boolean {
  const rows = rowsIn(written, spec);
  if (!rows || (spec.type === 'matrix' ? rows.length !== SIZE : rows.length % SIZE !== 0)) return false;
  return rows.every((row) => cellsOf(row).length === SIZE);
}

const rowsOfMatrix = (rows: readonly string[], index: number): string[] => rows.slice(index * SIZE, (index + 1) * SIZE);

function describeRows(rows: readonly string[]): string {
  const values = rows.flatMap(cellsOf).map(valueOfCell);
  return values.some(Number.isNaN) ? 'by formula' : describeMatrix(values) || 'no change';
}

/** The matrix at `index` among the property's rows. */
export function OneMatrix({ slot, index = 0 }: { slot: Slot; index?: number }) {
  const rows = useRows(slot);
  const isTransform = useRendered(({ declarations }) => declarations.get(slot.node.type)?.kind === 'transform');
  // On other nodes it would push their own settings out of sight.
  const [gridShown, showGrid] = usePreference(isTransform ? 'inspector.grid' : 'inspector.otherGrids', isTransform);
  const cells = useMemo(() => rowsOfMatrix(rows, index).flatMap(cellsOf), [rows, index]);
  const values = useMemo(() => cells.map(valueOfCell), [cells]);
  const onChange = (changes: CellChanges, gesture?: string): void =>
    slot.changeRows((now) => {
      if (changes.size === 0 || now.length < (index + 1) * SIZE) return now;
      const next = [...now];
      for (const [cell, text] of changes) {
        const row = index * SIZE + Math.floor(cell / SIZE);
        next[row] = withCell(next[row], cell % SIZE, text);
      }
      return next;
    }, gesture);
  const beyond = beyondControls(values.map((value, i) => (Number.isNaN(value) ? IDENTITY[i] : value)));
  return (
    <>
      <MusicalControls {...{ cells, values, onChange }} beneath={slot.node.children} />
      <Fold
        title="Grid"
        detail={beyond.length > 0 ? `also ${beyond.join(', ')}` : '11 × 11'}
        open={gridShown}
        onToggle={showGrid}
      >
        <MatrixGrid {...{ cells, values, onChange }} />
        <p className="inspector-hint">Each row makes a dimension from the columns. The last column is added.</p>
      </Fold>
    </>
  );
}

export function Matrices({ slot }: { slot: Slot }) {
  const rows = useRows(slot);
  const [open, setOpen] = useState<number>();
  const count = rows.length / SIZE;
  const append = (added: readonly string[]): void => {
    slot.changeRows((now) => [...now, ...added]);
    setOpen(count);
  };
  const remove = (index: number): void => {
    slot.changeRows((now) => now.toSpliced(index * SIZE, SIZE));
    setOpen(undefined);
  };
  return (
    <>
      {Array.from({ length: count }, (_, index) => index).map((index) => (
        <Fold
          key={index}
          title={`Matrix ${index + 1}`}
          detail={describeRows(rowsOfMatrix(rows, index))}
          open={open === index}
          onToggle={(on) => setOpen(on ? index : undefined)}
          tools={
            <>
              <IconButton
                className="inspector-small"
                label={`Duplicate matrix ${index + 1}`}
                icon={Copy}
                onClick={() => append(rowsOfMatrix(rows, index))}
              />
              <IconButton
                className="inspector-small"
                label={`Remove matrix ${index + 1}`}
                icon={X}
                onClick={() => remove(index)}
              />
            </>
          }
        >
          <OneMatrix slot={slot} index={index} />
        </Fold>
      ))}
      <Button className="inspector-add" variant="quiet" icon={Plus} onClick={() => append(matrixRows(IDENTITY))}>
        Add a matrix
      </Button>
    </>
  );
}
