import { cellsOf, numberText } from '../../../core/graph/cells.ts';
import { bend, type Segment, segmentsOf } from '../../../core/theory/envelope.ts';
import { useRendered } from '../../state/rendered.ts';
import { valueOfCell } from '../cell-text.ts';
import { rowsIn, type Slot, type SlotOf, slotOf } from '../slot.ts';
import { type Handle, Plot, type Point, tidy } from './Plot.tsx';
import { RowTable } from './RowTable.tsx';

const SAMPLES = 24;
const MOST_HANDLES = 100;
const COLUMNS = [
  { index: 0, label: 'Share', field: () => ({ spec: { min: 0, step: 0.05 } }) },
  { index: 1, label: 'Level', field: () => ({ spec: { step: 0.05 } }) },
  { index: 2, label: 'Curve', field: () => ({ spec: { step: 0.5 } }) },
];

const cellsIn = ({ written, spec }: Slot): string[] | undefined => rowsIn(written, spec)?.flatMap(cellsOf);

export const fitsEnvelope = (slot: Slot): boolean => (cellsIn(slot)?.length ?? 1) % 3 === 0;

const triplesOf = (cells: readonly string[]): string[] =>
  Array.from({ length: cells.length / 3 }, (_, i) => cells.slice(3 * i, 3 * i + 3).join(' '));

const pointOn = ({ start, end, from, to, curvature }: Segment, share: number): Point => ({
  x: start + (end - start) * share,
  y: from + (to - from) * bend(share, curvature),
});

const between = (least: number, value: number, most: number): number => Math.max(least, Math.min(most, value));

/** Halfway along, a segment has come 1 / (1 + e^(curvature / 2)) of its way. */
const curvatureThrough = ({ from, to }: Segment, level: number): number =>
  Math.round(20 * Math.log(1 / between(0.01, (level - from) / (to - from), 0.99) - 1)) / 10;

/** The sibling property that holds the level at the start, if the declaration names one. */
function useStart({ node, spec }: SlotOf<'numbers'>): Slot | undefined {
  const name = spec.start ?? '';
  const start = useRendered(({ declarations }) => declarations.get(node.type)?.properties[name]);
  return start && slotOf(node, name, start, []);
}

export function Envelope({ slot }: { slot: SlotOf<'numbers'> }) {
  const start = useStart(slot);
  const initial = valueOfCell(start?.text || '0');
  const cells = cellsIn(slot) ?? [];
  const values = cells.map(valueOfCell);
  const segments = segmentsOf(values, initial);
  const total = values.reduce((sum, value, i) => (i % 3 === 0 ? sum + value : sum), 0) || 1;
  const write = (next: readonly string[], gesture?: string): void => slot.changeRows(() => [next.join(' ')], gesture);
  const share = (width: number): string => numberText(tidy(width * total));

  const move = (i: number, { x, y }: Point, gesture: string): void => {
    const next = [...cells];
    const [here, after] = [segments[i], segments[i + 1]];
    if (y !== here.to) next[3 * i + 1] = numberText(y);
    if (after && x !== here.end) {
      const end = between(here.start, x, after.end);
      [next[3 * i], next[3 * i + 3]] = [share(end - here.start), share(after.end - end)];
    }
    write(next, gesture);
  };
  const remove = (i: number): void => {
    const heir = i + 1 < segments.length ? i + 1 : i - 1;
    const merged = cells.with(3 * heir, numberText(tidy(values[3 * i] + values[3 * heir])));
    write(merged.toSpliced(3 * i, 3));
  };
  const add = ({ x, y }: Point): void => {
    const i = segments.findIndex(({ end }) => x < end);
    if (i < 0) write([...cells, segments.length > 0 ? '0' : '1', numberText(y), '0']);
    else write(cells.toSpliced(3 * i, 1, share(x - segments[i].start), numberText(y), '0', share(segments[i].end - x)));
  };

  const bends = segments.flatMap((segment, i): Handle[] => {
    if (segment.from === segment.to || segment.end - segment.start < 0.08) return [];
    const set = (curvature: number, gesture?: string) => write(cells.with(3 * i + 2, numberText(curvature)), gesture);
    const onMove = ({ y }: Point, gesture: string) => set(curvatureThrough(segment, y), gesture);
    return [{ ...pointOn(segment, 0.5), label: `Curve ${i + 1}`, hollow: true, onMove, onRemove: () => set(0) }];
  });
  const points = segments.map(
    ({ end, to }, i): Handle => ({
      ...{ x: end, y: to, label: `Point ${i + 1}` },
      onMove: (point, gesture) => move(i, point, gesture),
      onRemove: segments.length > 1 ? () => remove(i) : undefined,
    }),
  );
  if (start)
    points.push({ x: 0, y: initial, label: 'Start', onMove: ({ y }, gesture) => start.set(numberText(y), gesture) });
  const levels = [initial, ...segments.map(({ to }) => to)];
  return (
    <>
      {[initial, ...values].every(Number.isFinite) ? (
        <Plot
          label={`${slot.label} curve`}
          line={segments.flatMap((segment) =>
            Array.from({ length: SAMPLES + 1 }, (_, i) => pointOn(segment, i / SAMPLES)),
          )}
          handles={segments.length > MOST_HANDLES ? [] : [...bends, ...points]}
          bounds={{ width: 1, low: Math.min(0, ...levels), high: Math.max(1, ...levels) }}
          rule={0}
          extent="end"
          onAdd={add}
        />
      ) : (
        <p className="inspector-hint">It is drawn when every value is a plain number.</p>
      )}
      <RowTable
        label={slot.label}
        noun="point"
        rows={triplesOf(cells)}
        columns={COLUMNS}
        next={(last) => last ?? '1 1 0'}
        onChange={(change, gesture) =>
          slot.changeRows((now) => [change(triplesOf(now.flatMap(cellsOf))).join(' ')], gesture)
        }
      />
    </>
  );
}
