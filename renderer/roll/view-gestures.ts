/** What the pointer does on the ruler, on the keyboard and on a score that is not being edited. */
import { valueAt } from '../../core/api/score.ts';
import { DEFAULT_NOTE } from '../../core/api/space.ts';
import { pathOf } from '../../core/score/origins.ts';
import { ORIGIN, ScoreTable } from '../../core/score/table.ts';
import { currentPiece, select } from '../state/piece.ts';
import { seek, useTransport } from '../state/transport.ts';
import { audition, editableNode, modelNote } from './editing.ts';
import type { Gesture, Press } from './gesture.ts';
import { pan } from './navigation.ts';
import { noteAt } from './plot.ts';
import { noteOf } from './rows.ts';
import { currentScene, type Scene } from './scene.ts';
import { usePointer, useRoll } from './state.ts';
import { acrossAt, SEMITONE, snapped, upAt, xOf } from './view.ts';

/** Pixels by which the pointer may miss a note, or the edge of the loop. */
export const SLACK = 4;

export function panGesture(press: Press): Gesture {
  let last = press;
  return {
    drag(to) {
      pan(last.x - to.x, last.y - to.y);
      last = to;
    },
  };
}

/** Selects the node that made the note at this point, or nothing if there is no note. */
export function pickNote(point: Press): void {
  const { notes, view, origins } = currentScene();
  const { score } = notes.plot;
  const index = noteAt(notes.plot, view, point, SLACK);
  // This may be the first half of a double click, which starts drawing in the selected node.
  if (index === undefined && editableNode()) return;
  if (index !== undefined && !useTransport.getState().playing) audition(noteOf(score.event(index)));
  const isTraced = index !== undefined && origins && score instanceof ScoreTable;
  const path = isTraced
    ? pathOf(origins, valueAt(score.columns[ORIGIN], index)).filter((id) => id in currentPiece().nodes)
    : undefined;
  select(path?.slice(-1) ?? []);
  useRoll.setState({ path });
}

/** The time of the loop's other end, if the point is on one of them. */
export function otherLoopEnd({ view }: Scene, x: number): number | undefined {
  const { loop } = useTransport.getState();
  if (loop && Math.abs(xOf(view, loop.end) - x) <= SLACK) return loop.start;
  return loop && Math.abs(xOf(view, loop.start) - x) <= SLACK ? loop.end : undefined;
}

/** A click seeks; a drag marks the loop, or moves one of its ends. */
export function rulerGesture(press: Press): Gesture {
  const timeAt = ({ x, free }: Press): number => {
    const { view, ticks } = currentScene();
    return Math.max(0, snapped(acrossAt(view, x), free ? 0 : ticks.minor));
  };
  const fixed = otherLoopEnd(currentScene(), press.x) ?? timeAt(press);
  return {
    scrolls: true,
    click: () => seek(timeAt(press)),
    drag(to) {
      const [start, end] = [Math.min(fixed, timeAt(to)), Math.max(fixed, timeAt(to))];
      const { loop } = useTransport.getState();
      if (loop?.start !== start || loop.end !== end)
        useTransport.setState({ loop: end > start ? { start, end } : undefined });
    },
  };
}

/** Sounds each key that the pointer slides over, on the instrument of the notes in hand. */
export function keyboardGesture(press: Press): Gesture {
  const { notes, edited } = currentScene();
  const { plot, marks } = notes;
  const shown = plot.score.count > 0 ? plot.score.event(Math.max(0, marks?.indexOf(1) ?? 0)) : DEFAULT_NOTE;
  const { instrument } = (edited && modelNote()) ?? noteOf(shown);
  const drag = ({ y }: Press): void => {
    const key = snapped(upAt(currentScene().view, y), SEMITONE);
    if (key === usePointer.getState().key) return;
    usePointer.setState({ key });
    audition({ ...noteOf(DEFAULT_NOTE), instrument, octave: key });
  };
  drag(press);
  return { drag, end: () => usePointer.setState({ key: undefined }) };
}
