import { Plus, X } from 'lucide-react';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { cellsOf } from '../../../core/graph/cells.ts';
import { Button } from '../../controls/Button.tsx';
import { IconButton } from '../../controls/IconButton.tsx';
import { NumberField } from '../../fields/NumberField.tsx';
import type { NumberSpec } from '../../fields/number-text.ts';
import { refuseCell, withCell } from '../cell-text.ts';
import type { Slot } from '../slot.ts';
import { moveBetweenRows } from './cell-keys.ts';

/** Pixels, with the line between rows. */
const ROW_HEIGHT = 23;
const ROWS_IN_VIEW = 12;
/** Browsers cap the height of an element, so a longer table scrolls more than a pixel for a pixel. */
const MOST_PIXELS = 4_000_000;

export interface TableColumn {
  /** The cell of a row that it shows. */
  index: number;
  label: string;
  heading?: string;
  /** The field for this cell of a row, where it is not the cell's text with no unit. */
  field?(cells: readonly string[]): { value?: string; spec?: NumberSpec };
}

interface RowTableProps {
  label: string;
  rows: readonly string[];
  columns: readonly TableColumn[];
  onChange: Slot['changeRows'];
  /** What one row is called. */
  noun: string;
  /** The row to add after the last. Without it, none can be added. */
  next?: ((last: string | undefined) => string) | undefined;
  /** A row to mark and bring into view. */
  faulty?: number;
  tools?: ReactNode;
}

/** Rows of numbers. Only those in view are drawn, however many there are. */
export function RowTable({ label, rows, columns, onChange, noun, next, faulty, tools }: RowTableProps) {
  const frame = useRef<HTMLDivElement>(null);
  const [top, setTop] = useState(0);
  const [sought, seek] = useState<{ row: number }>();
  const hidden = Math.max(0, rows.length - ROWS_IN_VIEW);
  const travel = Math.min(hidden * ROW_HEIGHT, MOST_PIXELS);
  const first = Math.min(hidden, top);
  const scrollTo = (row: number): void => {
    const wanted = Math.max(0, Math.min(hidden, row));
    if (frame.current) frame.current.scrollTop = hidden && (wanted / hidden) * travel;
    setTop(wanted);
  };
  useEffect(() => seek(faulty === undefined ? undefined : { row: faulty }), [faulty]);
  useEffect(() => {
    if (sought && (sought.row < first || sought.row >= first + ROWS_IN_VIEW)) scrollTo(sought.row - ROWS_IN_VIEW / 2);
  }, [sought]);
  const numberWidth = 10 + 6.5 * String(rows.length).length;
  return (
    <>
      <div
        ref={frame}
        className="cells-frame"
        style={hidden ? { height: (ROWS_IN_VIEW + 1) * ROW_HEIGHT + 2 } : undefined}
        hidden={rows.length === 0}
        onScroll={({ currentTarget }) => setTop(travel && Math.round((currentTarget.scrollTop / travel) * hidden))}
      >
        <table
          className="cells cells-pinned"
          aria-label={label}
          aria-rowcount={rows.length + 1}
          style={{ minWidth: numberWidth + 20 + 36 * columns.length }}
          onKeyDown={(event) => {
            const place = document.activeElement?.closest('tr')?.sectionRowIndex;
            // At the edge, the next row has to be drawn before the focus can move to it.
            if (event.key === 'ArrowDown' && place === ROWS_IN_VIEW - 1) flushSync(() => scrollTo(first + 1));
            if (event.key === 'ArrowUp' && place === 0) flushSync(() => scrollTo(first - 1));
            moveBetweenRows(event);
          }}
        >
          <thead>
            <tr>
              <td style={{ width: numberWidth }} />
              {columns.map(({ index, label, heading = label }) => (
                <th key={index} className="cells-head" title={label}>
                  {heading}
                </th>
              ))}
              <td style={{ width: 20 }} />
            </tr>
          </thead>
          <tbody>
            {rows.slice(first, first + ROWS_IN_VIEW).map((text, place) => {
              const row = first + place;
              const cells = cellsOf(text);
              return (
                <tr key={row} className="cells-row" aria-rowindex={row + 2} data-faulty={row === faulty || undefined}>
                  <th scope="row" className="cells-number">
                    {row + 1}
                  </th>
                  {columns.map(({ index, label, field }) => (
                    <td key={index} className="cells-cell">
                      <NumberField
                        cell
                        label={`${label} of ${noun} ${row + 1}`}
                        value={cells[index]}
                        {...field?.(cells)}
                        refuse={refuseCell}
                        onChange={(cell = '0', gesture) =>
                          onChange(
                            (now) => (row < now.length ? now.with(row, withCell(now[row], index, cell)) : now),
                            gesture,
                          )
                        }
                      />
                    </td>
                  ))}
                  <td className="cells-cell">
                    <IconButton
                      className="inspector-small cells-remove"
                      label={`Remove ${noun} ${row + 1}`}
                      icon={X}
                      onClick={() => onChange((now) => now.toSpliced(row, 1))}
                    />
                  </td>
                </tr>
              );
            })}
          </tbody>
        </table>
        <div style={{ height: travel }} />
      </div>
      <div className="inspector-line">
        {next && (
          <Button
            className="inspector-add"
            variant="quiet"
            icon={Plus}
            onClick={() => {
              onChange((now) => [...now, next(now.at(-1))]);
              seek({ row: rows.length });
            }}
          >
            Add a {noun}
          </Button>
        )}
        <span className="inspector-gap" />
        {tools}
      </div>
    </>
  );
}

export const faultyRowOf = ({ problems }: Slot): number | undefined =>
  problems.find(({ row }) => row !== undefined)?.row;
