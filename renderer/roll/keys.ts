/** The keys of the roll, while it has the focus. They come before the commands of the editor. */
import { secondsPerBar } from '../../core/graph/settings.ts';
import { matches } from '../commands/shortcuts.ts';
import { useTransport } from '../state/transport.ts';
import {
  addRows,
  allowedDelay,
  audition,
  changeChosen,
  chooseAll,
  chosenRows,
  edited,
  removeRows,
  startEditing,
  stepOf,
  stopEditing,
  timeSpanOf,
} from './editing.ts';
import { fit, pan, reveal, ZOOM_STEP, zoom } from './navigation.ts';
import { changedRow, type Note, noteOfRow } from './rows.ts';
import { currentScene } from './scene.ts';
import { choose, useRoll } from './state.ts';
import { clamp } from './view.ts';

type Keys = Readonly<Record<string, () => void>>;

/** Pixels. */
const PAN_STEP = 48;
/** Seconds that a key moves notes by when snapping is off. */
const FREE_STEP = 0.01;

const VIEW_KEYS: Keys = {
  '+': () => zoom('across', ZOOM_STEP),
  '=': () => zoom('across', ZOOM_STEP),
  '-': () => zoom('across', 1 / ZOOM_STEP),
  ']': () => zoom('up', ZOOM_STEP),
  '[': () => zoom('up', 1 / ZOOM_STEP),
  F: fit,
  E: startEditing,
  ArrowLeft: () => pan(-PAN_STEP, 0),
  ArrowRight: () => pan(PAN_STEP, 0),
  ArrowUp: () => pan(0, -PAN_STEP / 2),
  ArrowDown: () => pan(0, PAN_STEP / 2),
  PageUp: () => pan(-0.9 * currentScene().view.width, 0),
  PageDown: () => pan(0.9 * currentScene().view.width, 0),
};

const timeStep = (): number => currentScene().step || FREE_STEP;

function showChosen(andSound: boolean): void {
  const [row] = chosenRows();
  if (row === undefined) return;
  const note = noteOfRow(row);
  reveal('across', note.time);
  reveal('up', note[useRoll.getState().up]);
  if (andSound) audition(note);
}

function nudge(label: string, change: (note: Note) => Partial<Note>, andSound = false): void {
  changeChosen(label, change);
  showChosen(andSound);
}

function delay(seconds: number): void {
  const allowed = allowedDelay(chosenRows(), seconds);
  nudge('Move notes', ({ time }) => ({ time: time + allowed }));
}

function raise(steps: number): void {
  const { up } = useRoll.getState();
  nudge('Move notes', (note) => ({ [up]: note[up] + steps * stepOf(up) }), true);
}

const lengthen = (seconds: number): void =>
  nudge('Resize notes', ({ duration }) => ({ duration: duration + seconds > 1e-9 ? duration + seconds : duration }));

const louden = (change: number): void =>
  nudge('Change loudness', ({ decibels }) => ({ decibels: decibels + change }), true);

function addAt(label: string, rows: readonly string[], start: number): void {
  const seconds = start - timeSpanOf(rows).start;
  if (
    addRows(
      label,
      rows.map((row) => changedRow(row, ({ time }) => ({ time: time + seconds }))),
    )
  )
    showChosen(false);
}

/** The copies follow the originals, a whole number of grid steps later. */
function duplicate(): void {
  const { start, end } = timeSpanOf(chosenRows());
  addAt('Duplicate notes', chosenRows(), start + Math.ceil((end - start) / timeStep() - 1e-9) * timeStep());
}

let copied: readonly string[] = [];

const remove = (): void => removeRows(edited().chosen);

/** Selects the note after or before the selected ones, in order of time. */
function chooseNext(by: 1 | -1): void {
  const before = edited().chosen;
  chooseAll();
  const { node, chosen } = edited();
  const order = [...chosen].sort((a, b) => noteOfRow(node.rows[a]).time - noteOfRow(node.rows[b]).time);
  const next = clamp(order.findLastIndex((row) => before.has(row)) + by, 0, order.length - 1);
  choose(order.slice(next, next + 1));
  showChosen(true);
}

/** Those that do nothing without a selection are here all the same, or they would act on the node itself. */
const EDITING_KEYS: Keys = {
  E: stopEditing,
  Escape: stopEditing,
  D: () => useRoll.setState({ tool: 'draw' }),
  S: () => useRoll.setState({ tool: 'select' }),
  '.': () => chooseNext(1),
  ',': () => chooseNext(-1),
  Delete: remove,
  Backspace: remove,
  'Mod+A': chooseAll,
  'Mod+D': duplicate,
  'Mod+C': () => {
    if (edited().chosen.size > 0) copied = chosenRows();
  },
  'Mod+X': () => {
    EDITING_KEYS['Mod+C']();
    remove();
  },
  'Mod+V': () => {
    const { isPlayed, length } = currentScene();
    addAt('Paste notes', copied, isPlayed ? useTransport.getState().cursor.time : length);
  },
};

const CHOSEN_KEYS: Keys = {
  Escape: () => choose([]),
  ArrowLeft: () => delay(-timeStep()),
  ArrowRight: () => delay(timeStep()),
  'Shift+ArrowLeft': () => delay(-secondsPerBar(currentScene().settings)),
  'Shift+ArrowRight': () => delay(secondsPerBar(currentScene().settings)),
  'Mod+ArrowLeft': () => lengthen(-timeStep()),
  'Mod+ArrowRight': () => lengthen(timeStep()),
  ArrowUp: () => raise(1),
  ArrowDown: () => raise(-1),
  'Shift+ArrowUp': () => raise(12),
  'Shift+ArrowDown': () => raise(-12),
  'Mod+ArrowUp': () => louden(2),
  'Mod+ArrowDown': () => louden(-2),
};

export function pressKey(event: KeyboardEvent): void {
  const { editing } = useRoll.getState();
  const keys = { ...VIEW_KEYS, ...(editing && EDITING_KEYS), ...(editing?.chosen.size ? CHOSEN_KEYS : {}) };
  const shortcut = Object.keys(keys).find((shortcut) => matches(shortcut, event));
  if (!shortcut) return;
  event.preventDefault();
  keys[shortcut]();
}
