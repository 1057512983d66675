import { cellsOf, numberText } from '../../../core/graph/cells.ts';
import { shortNumber } from '../../fields/number-text.ts';
import { valueOfCell, withCell } from '../cell-text.ts';
import type { SlotOf } from '../slot.ts';
import { type Handle, Plot, type Point, tidy } from './Plot.tsx';
import { Table, useRows } from './Table.tsx';

const MOST_DRAWN = 200;
/** A drag stops here, short of a speed of nothing. Zero can be typed. */
const LEAST_VALUE = 0.05;

interface Stretch {
  start: number;
  end: number;
  from: number;
  to: number;
}

function stretchesOf(rows: readonly string[]): Stretch[] | undefined {
  const values = rows.length > MOST_DRAWN ? undefined : rows.map((row) => cellsOf(row).map(valueOfCell));
  if (!values?.every((row) => row.length === 3 && row.every(Number.isFinite) && row[0] >= 0)) return undefined;
  let end = 0;
  return values.map(([length, from, to]) => {
    const start = end;
    end += length;
    return { start, end, from, to };
  });
}

function SegmentPlot({
  slot,
  rows,
  stretches,
}: {
  slot: SlotOf<'table'>;
  rows: readonly string[];
  stretches: Stretch[];
}) {
  const levels = stretches.flatMap(({ from, to }) => [from, to]);
  // Values are either factors, such as a speed, or amounts to add, such as decibels.
  const isAmount = levels.some((value) => value < 0) || /-\d/.test(slot.spec.initial ?? '');
  const reach = Math.ceil(Math.max(isAmount ? 5 : 1, ...levels.map(Math.abs)) * 1.2);
  const isPause = (i: number): boolean => !isAmount && stretches[i].from === 0 && stretches[i].to === 0;
  const total = stretches.at(-1)?.end ?? 0;
  const level = (y: number): string => numberText(isAmount ? y : Math.max(LEAST_VALUE, y));
  const write = (next: readonly string[], gesture?: string): void => slot.changeRows(() => next, gesture);
  /** Where two segments meet, one point moves both. */
  const joined = (i: number): boolean => stretches[i]?.to === stretches[i + 1]?.from;

  const moveEnd = (i: number, { x, y }: Point, gesture: string): void => {
    const { start, end, to } = stretches[i];
    const next = [...rows];
    if (x !== end && x > start) next[i] = withCell(next[i], 0, numberText(tidy(x - start)));
    if (y !== to && !isPause(i)) next[i] = withCell(next[i], 2, level(y));
    if (y !== to && !isPause(i) && joined(i)) next[i + 1] = withCell(next[i + 1], 1, level(y));
    write(next, gesture);
  };
  const removeEnd = (i: number): void => {
    if (i === rows.length - 1) {
      write(rows.slice(0, -1));
      return;
    }
    const length = numberText(tidy(stretches[i + 1].end - stretches[i].start));
    write(rows.toSpliced(i, 2, `${length} ${cellsOf(rows[i])[1]} ${cellsOf(rows[i + 1])[2]}`));
  };
  const add = ({ x, y }: Point): void => {
    const i = stretches.findIndex(({ start, end }) => start < x && x < end);
    const span = (start: number, end: number): string => numberText(tidy(end - start));
    if (i >= 0) {
      const [{ start, end }, [, from, to]] = [stretches[i], cellsOf(rows[i])];
      write(rows.toSpliced(i, 1, `${span(start, x)} ${from} ${level(y)}`, `${span(x, end)} ${level(y)} ${to}`));
    } else if (x > total) write([...rows, `${span(total, x)} ${cellsOf(rows.at(-1) ?? '')[2] ?? 1} ${level(y)}`]);
  };

  const handles = stretches.flatMap(({ start, end, from, to }, i): Handle[] => {
    const first: Handle = {
      ...{ x: start, y: from, label: `Start of segment ${i + 1}` },
      onMove: ({ y }, gesture) => write(y === from ? rows : rows.with(i, withCell(rows[i], 1, level(y))), gesture),
    };
    const last: Handle = {
      ...{ x: end, y: to, label: `End of segment ${i + 1}` },
      onMove: (point, gesture) => moveEnd(i, point, gesture),
      onRemove: () => removeEnd(i),
    };
    return joined(i - 1) || isPause(i) ? [last] : [first, last];
  });
  // Room to the right and above, to drag into.
  const width = total * 1.2 || 4;
  return (
    <Plot
      label={`${slot.label} curve`}
      line={stretches.flatMap(({ start, end, from, to }) => [
        { x: start, y: from },
        { x: end, y: to },
      ])}
      handles={handles}
      bounds={{ width, low: isAmount ? -reach : 0, high: reach }}
      rule={isAmount ? 0 : 1}
      extent={`${shortNumber(total)} in all`}
      onAdd={add}
    />
  );
}

export function Segments({ slot }: { slot: SlotOf<'table'> }) {
  const rows = useRows(slot);
  const stretches = stretchesOf(rows);
  return (
    <>
      {stretches ? (
        <SegmentPlot {...{ slot, rows, stretches }} />
      ) : (
        <p className="inspector-hint">It is drawn when it has up to {MOST_DRAWN} rows of three plain numbers.</p>
      )}
      <Table slot={slot} noun="segment" />
    </>
  );
}
