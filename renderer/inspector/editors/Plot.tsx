import { type KeyboardEvent, type MouseEvent, type PointerEvent, useRef, useState } from 'react';
import { followDrag } from '../../fields/drag.ts';
import { shortNumber } from '../../fields/number-text.ts';
import { newGesture } from '../../state/piece.ts';

export interface Point {
  x: number;
  y: number;
}

export interface Handle extends Point {
  label: string;
  /** A hollow one shapes the line between two points. */
  hollow?: boolean;
  /** While it is dragged, this is the function from when the drag began. */
  onMove(to: Point, gesture: string): void;
  onRemove?: (() => void) | undefined;
}

interface PlotProps {
  label: string;
  line: readonly Point[];
  handles: readonly Handle[];
  /** Both axes start at 0 unless `low` is below it. */
  bounds: { width: number; low: number; high: number };
  /** A level to rule a line at. */
  rule: number;
  /** What stands at the end of the x axis. */
  extent: string;
  onAdd(at: Point): void;
}

const ARROWS: Readonly<Record<string, Point>> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: 1 },
  ArrowDown: { x: 0, y: -1 },
};

/** The round step that parts a span in about a hundred, so that dragging gives tidy numbers. */
function grainOf(span: number): number {
  const power = 10 ** Math.floor(Math.log10(span / 40));
  return span / power > 200 ? 5 * power : power;
}

export const tidy = (value: number): number => Number(value.toFixed(6)) + 0;
const snap = (value: number, grain: number): number => tidy(Math.round(value / grain) * grain);

/** A line with points to drag. The axes hold still during a drag. */
export function Plot({ label, line, handles, rule, extent, onAdd, ...props }: PlotProps) {
  const area = useRef<HTMLDivElement>(null);
  const [held, hold] = useState<PlotProps['bounds']>();
  const { width, low, high } = held ?? props.bounds;
  const grain = { x: grainOf(width), y: grainOf(high - low) };
  const left = (x: number): number => (x / width) * 100;
  const top = (y: number): number => ((high - y) / (high - low)) * 100;
  const box = (): DOMRect => area.current?.getBoundingClientRect() ?? new DOMRect();

  const drag = (event: PointerEvent, handle: Handle): void => {
    hold(props.bounds);
    // A hand that moves along one axis leaves the other value exactly as it was.
    const moved = (from: number, pixels: number, size: number, step: number): number =>
      Math.abs(pixels) < 4 ? from : snap(from + pixels * size, step);
    followDrag(event, {
      move: ({ x, y }, gesture) =>
        handle.onMove(
          {
            x: moved(handle.x, x, width / box().width, grain.x),
            y: moved(handle.y, -y, (high - low) / box().height, grain.y),
          },
          gesture,
        ),
      end: () => hold(undefined),
    });
  };
  const press = (event: KeyboardEvent, handle: Handle): void => {
    const by = ARROWS[event.key];
    if (by) handle.onMove({ x: tidy(handle.x + by.x * grain.x), y: tidy(handle.y + by.y * grain.y) }, newGesture());
    else if (event.key === 'Delete' || event.key === 'Backspace') handle.onRemove?.();
    else return;
    event.preventDefault();
  };
  const add = ({ target, clientX, clientY }: MouseEvent): void => {
    if (target instanceof HTMLButtonElement) return;
    const x = ((clientX - box().left) / box().width) * width;
    const y = high - ((clientY - box().top) / box().height) * (high - low);
    onAdd({ x: snap(Math.max(0, x), grain.x), y: snap(y, grain.y) });
  };

  const points = line.map(({ x, y }) => `${left(x)},${top(y)}`).join(' ');
  const floor = top(0);
  return (
    <>
      <fieldset className="plot" aria-label={label} onDoubleClick={add}>
        <div className="plot-area" ref={area}>
          <svg viewBox="0 0 100 100" preserveAspectRatio="none" aria-hidden="true">
            <polygon className="plot-fill" points={`0,${floor} ${points} ${left(line.at(-1)?.x ?? 0)},${floor}`} />
            <line className="plot-rule" x1={0} x2={100} y1={top(rule)} y2={top(rule)} />
            <polyline className="plot-line" points={points} />
          </svg>
          {[...new Set([low, rule, high])].map((level) => (
            <span key={level} className="plot-level" style={{ top: `${top(level)}%` }}>
              {level === rule || Math.abs(top(level) - top(rule)) > 10 ? shortNumber(level) : ''}
            </span>
          ))}
          <span className="plot-extent">{extent}</span>
          {handles.map((handle) => (
            <button
              key={handle.label}
              type="button"
              className={handle.hollow ? 'plot-handle plot-hollow' : 'plot-handle'}
              style={{ left: `${left(handle.x)}%`, top: `${top(handle.y)}%` }}
              aria-label={handle.label}
              title={handle.hollow ? handle.label : `${handle.label}: ${shortNumber(handle.y)}`}
              onPointerDown={(event) => drag(event, handle)}
              onKeyDown={(event) => press(event, handle)}
              onDoubleClick={handle.onRemove}
            />
          ))}
        </div>
      </fieldset>
      <p className="inspector-hint">Drag the points. Double-click to add or remove one.</p>
    </>
  );
}
