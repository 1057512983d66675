/** Drawing, moving, resizing and selecting notes with the pointer. Each drag is one step to undo. */
import { DEFAULT_NOTE } from '../../core/api/space.ts';
import { newGesture } from '../state/piece.ts';
import { addRows, allowedDelay, audition, changeChosen, chosenRows, edited, modelNote, stepOf } from './editing.ts';
import type { Gesture, Press } from './gesture.ts';
import { boxOf, noteAt, notesIn } from './plot.ts';
import { noteOf, noteOfRow, rowOf } from './rows.ts';
import { currentScene, type Scene } from './scene.ts';
import { choose, usePointer, useRoll } from './state.ts';
import { acrossAt, snapped, upAt, xOf, yOf } from './view.ts';

/** Seconds: what a drag moves by when it does not snap. */
const FINEST = 0.001;
/** Pixels at each end of a note that resize it. */
const HANDLE = 6;

export type Grip = 'start' | 'body' | 'end';

export function gripAt(
  { notes: { plot }, view }: Scene,
  point: { x: number; y: number },
): { row: number; grip: Grip } | undefined {
  const row = noteAt(plot, view, point);
  if (row === undefined) return undefined;
  const { x, width } = boxOf(plot, view, row);
  const handle = Math.min(HANDLE, width / 3);
  return { row, grip: point.x > x + width - handle ? 'end' : width > 20 && point.x < x + handle ? 'start' : 'body' };
}

const timeStep = ({ free }: Press): number => (!free && currentScene().step) || FINEST;

function pointOf({ x, y }: Press): { time: number; level: number } {
  const { view } = currentScene();
  return { time: acrossAt(view, x), level: upAt(view, y) };
}

/** How far a drag moves something that was at `time`: onto the grid, or not at all while staying put is nearer. */
function delayOf(time: number, from: number, to: Press): number {
  const wanted = pointOf(to).time - from;
  const delay = snapped(time + wanted, timeStep(to)) - time;
  return Math.abs(wanted) < Math.abs(delay - wanted) || Math.abs(wanted) < timeStep(to) / 3 ? 0 : delay;
}

function move(press: Press, row: number): Gesture {
  const { up } = currentScene().notes.plot;
  const from = pointOf(press);
  const gesture = newGesture();
  const grabbed = noteOfRow(edited().node.rows[row]);
  const moved = chosenRows();
  let rows: readonly string[] | undefined;
  let heard = 0;
  return {
    scrolls: true,
    drag(to) {
      if (!rows && press.mod) addRows('Copy notes', moved, gesture);
      rows ??= edited().node.rows;
      const delay = allowedDelay(moved, delayOf(grabbed.time, from.time, to));
      const rise = snapped(pointOf(to).level - from.level, stepOf(up) / (to.free ? 100 : 1));
      changeChosen('Move notes', (note) => ({ [up]: note[up] + rise, time: note.time + delay }), gesture, rows);
      if (rise !== heard && !to.free) audition({ ...grabbed, [up]: grabbed[up] + rise });
      heard = rise;
    },
  };
}

function resize(press: Press, row: number, grip: Grip): Gesture {
  const from = pointOf(press).time;
  const gesture = newGesture();
  const { rows } = edited().node;
  const grabbed = noteOfRow(rows[row]);
  const resized = chosenRows();
  return {
    scrolls: true,
    drag(to) {
      const delay = delayOf(grabbed.time + (grip === 'end' ? grabbed.duration : 0), from, to);
      const growth = grip === 'end' ? delay : -allowedDelay(resized, delay);
      changeChosen(
        'Resize notes',
        ({ time, duration: before }) => {
          const duration = Math.max(Math.min(before, timeStep(to)), before + growth);
          return { duration, time: grip === 'end' ? time : time + before - duration };
        },
        gesture,
        rows,
      );
    },
  };
}

/** Puts a note in the cell under the pointer. Dragging on sets its length. */
export function draw(press: Press): Gesture {
  const { notes, step } = currentScene();
  const { up } = notes.plot;
  const point = pointOf(press);
  const time = Math.max(0, Math.floor(point.time / timeStep(press)) * timeStep(press));
  const model = modelNote() ?? { ...noteOf(DEFAULT_NOTE), duration: step || 0.25 };
  const note = { ...model, [up]: snapped(point.level, stepOf(up)), time };
  const gesture = newGesture();
  if (!addRows('Draw a note', [rowOf(note)], gesture)) return {};
  audition(note);
  return {
    scrolls: true,
    drag(to) {
      const cells = Math.max(1, Math.ceil((pointOf(to).time - time) / timeStep(to)));
      changeChosen('Draw a note', () => ({ duration: cells * timeStep(to) }), gesture);
    },
  };
}

function selectInBox(press: Press): Gesture {
  const corner = pointOf(press);
  const kept = press.shift ? [...edited().chosen] : [];
  choose(kept);
  return {
    scrolls: true,
    drag(to) {
      const { view, notes } = currentScene();
      const [x, y] = [xOf(view, corner.time), yOf(view, corner.level)];
      const box = { x: Math.min(x, to.x), y: Math.min(y, to.y), width: Math.abs(to.x - x), height: Math.abs(to.y - y) };
      usePointer.setState({ box });
      choose([...kept, ...notesIn(notes.plot, view, box)]);
    },
    end: () => usePointer.setState({ box: undefined }),
  };
}

export function editGesture(press: Press): Gesture {
  const held = gripAt(currentScene(), press);
  if (!held) return useRoll.getState().tool === 'draw' && !press.shift && !press.mod ? draw(press) : selectInBox(press);
  const { row, grip } = held;
  const { node, chosen } = edited();
  const wasChosen = chosen.has(row);
  if (!wasChosen) choose(press.shift ? [...chosen, row] : [row]);
  audition(noteOfRow(node.rows[row]));
  return {
    ...(grip === 'body' ? move(press, row) : resize(press, row, grip)),
    click() {
      if (wasChosen) choose(press.shift ? [...chosen].filter((other) => other !== row) : [row]);
    },
  };
}
