import { IDENTITY, type Matrix } from '../../../core/api/matrix.ts';
import { AXIS, DIMENSIONS, SIZE } from '../../../core/api/space.ts';
import { NumberField } from '../../fields/NumberField.tsx';
import { asCell, refuseCell } from '../cell-text.ts';
import { moveBetweenRows } from './cell-keys.ts';
import { DIMENSION_FIELDS } from './dimension-fields.ts';
import type { CellChanges } from './matrix-text.ts';

/** In characters: the row headings, and the most that a column takes. */
const HEADING_WIDTH = 4.5;
const MOST_WIDTH = 6;

interface Props {
  cells: readonly string[];
  values: Matrix;
  onChange(changes: CellChanges, gesture?: string): void;
}

export function MatrixGrid({ cells, values, onChange }: Props) {
  // Most columns hold only 0 and 1, and leave their room to those that hold more.
  const widths = DIMENSIONS.map((dimension, column) => {
    const lengths = DIMENSIONS.map((_, row) => cells[row * SIZE + column].length + 0.5);
    return Math.min(MOST_WIDTH, Math.max(2, DIMENSION_FIELDS[dimension].short.length * 0.8, ...lengths)) + 0.7;
  });
  const total = widths.reduce((sum, width) => sum + width, HEADING_WIDTH);
  return (
    <div className="cells-frame">
      <table
        className="cells matrix-grid"
        aria-label="Matrix cells"
        style={{ minWidth: total * 5.6 }}
        onKeyDown={moveBetweenRows}
      >
        <thead>
          <tr>
            <td />
            {DIMENSIONS.map((from, column) => (
              <th
                key={from}
                className="cells-head"
                title={`From ${from}`}
                style={{ width: `${(100 * widths[column]) / total}%` }}
              >
                {DIMENSION_FIELDS[from].short}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {DIMENSIONS.map((to, row) => (
            <tr key={to}>
              <th scope="row" className="cells-number" title={`To ${to}`}>
                {DIMENSION_FIELDS[to].short}
              </th>
              {DIMENSIONS.map((from, column) => {
                const index = row * SIZE + column;
                const isPlain = values[index] === IDENTITY[index];
                return (
                  <td
                    key={from}
                    className="cells-cell"
                    data-set={isPlain ? undefined : ''}
                    data-diagonal={to === from || undefined}
                  >
                    <NumberField
                      cell
                      label={`${to} from ${from}`}
                      value={cells[index]}
                      spec={column === AXIS.unity ? DIMENSION_FIELDS[to].spec : { step: 0.05 }}
                      quiet={isPlain}
                      refuse={refuseCell}
                      onChange={(text = String(IDENTITY[index]), gesture) =>
                        onChange(new Map([[index, asCell(text)]]), gesture)
                      }
                    />
                  </td>
                );
              })}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
