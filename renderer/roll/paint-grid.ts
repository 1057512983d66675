/** What lies behind and round the notes: lanes, lines, the ruler and the keyboard. */
import { type Dimension, keyOfOctave } from '../../core/api/space.ts';
import { modulo, nameOfOctave } from '../../core/theory/pitch.ts';
import { crisp, freshContext, type Ink } from './ink.ts';
import { multiplesIn, type Ticks, ticksOf } from './ticks.ts';
import { KEYS_WIDTH, RULER_HEIGHT, SEMITONE, type View, xOf, yOf } from './view.ts';

export interface Grid {
  view: View;
  ink: Ink;
  up: Dimension;
  ticks: Ticks;
  /** Where the music starts and ends, if the horizontal axis is time. Outside it the paper is greyed. */
  music?: { start: number; end: number };
  /** The octave value of a key to show pressed. */
  key?: number;
}

type Context = CanvasRenderingContext2D;

const BLACK_KEY_WIDTH = 22;
const pitchClassOf = (octave: number): number => modulo(Math.round(keyOfOctave(octave)), 12);
const isBlack = (octave: number): boolean => [1, 3, 6, 8, 10].includes(pitchClassOf(octave));

function band(context: Context, view: View, low: number, high: number, x: number, width: number): void {
  const top = crisp(yOf(view, high));
  context.fillRect(x, top, width, crisp(yOf(view, low)) - top);
}

const keysIn = ({ up }: View): number[] =>
  multiplesIn({ from: up.from - SEMITONE, size: up.size + 2 * SEMITONE }, SEMITONE);

function paintKeyboard(context: Context, { view, ink, key }: Grid): void {
  const keys = keysIn(view);
  const half = SEMITONE / 2;
  const keyHeight = (view.height / view.up.size) * SEMITONE;
  context.fillStyle = ink['black-row'];
  if (keyHeight >= 3)
    for (const octave of keys.filter(isBlack)) band(context, view, octave - half, octave + half, 0, view.width);
  context.fillStyle = ink['white-key'];
  context.fillRect(-KEYS_WIDTH, 0, KEYS_WIDTH, view.height);

  for (const octave of keys) {
    const pitchClass = pitchClassOf(octave);
    const edge = crisp(yOf(view, octave - half));
    if (pitchClass === 0) {
      context.fillStyle = ink.line;
      context.fillRect(0, edge, view.width, 1);
    }
    context.fillStyle = ink['black-key'];
    if (isBlack(octave)) band(context, view, octave - half, octave + half, -KEYS_WIDTH, BLACK_KEY_WIDTH);
    context.globalAlpha = 0.25;
    if (pitchClass === 0 || (keyHeight >= 4 && pitchClass === 5)) context.fillRect(-KEYS_WIDTH, edge, KEYS_WIDTH, 1);
    else if (keyHeight >= 4 && isBlack(octave)) context.fillRect(-KEYS_WIDTH, crisp(yOf(view, octave)), KEYS_WIDTH, 1);
    context.globalAlpha = 1;
  }
  if (key !== undefined) {
    context.fillStyle = ink.accent;
    context.globalAlpha = 0.6;
    band(context, view, key - half, key + half, -KEYS_WIDTH, KEYS_WIDTH);
    context.globalAlpha = 1;
  }
  context.fillStyle = ink['key-text'];
  for (const octave of keys.filter((octave) => pitchClassOf(octave) === 0 || (keyHeight >= 14 && !isBlack(octave))))
    context.fillText(nameOfOctave(octave), -4, Math.min(yOf(view, octave), yOf(view, octave - half) - 5) + 0.5);
}

function paintScale(context: Context, { view, ink, up }: Grid): void {
  const { major, label } = ticksOf(up, (26 * view.up.size) / view.height);
  context.fillStyle = ink.panel;
  context.fillRect(-KEYS_WIDTH, 0, KEYS_WIDTH, view.height);
  for (const value of multiplesIn(view.up, major)) {
    const y = crisp(yOf(view, value));
    context.fillStyle = ink.line;
    context.fillRect(-3, y, view.width + 3, 1);
    context.fillStyle = ink['text-soft'];
    context.fillText(label(value), -6, y + 1, KEYS_WIDTH - 8);
  }
}

function paintRuler(context: Context, { view, ink, ticks }: Grid): void {
  context.fillStyle = ink.panel;
  context.fillRect(-KEYS_WIDTH, -RULER_HEIGHT, view.width + KEYS_WIDTH, RULER_HEIGHT);
  context.fillStyle = ink.line;
  context.fillRect(-KEYS_WIDTH, -1, view.width + KEYS_WIDTH, 1);
  context.fillRect(-1, -RULER_HEIGHT, 1, view.height + RULER_HEIGHT);
  context.textAlign = 'left';
  const lines = (step: number, rise: number, opacity: number): void => {
    if (step / view.across.size < 5 / view.width) return;
    for (const value of multiplesIn(view.across, step)) {
      const x = crisp(xOf(view, value));
      context.globalAlpha = opacity;
      context.fillRect(x, 0, 1, view.height);
      context.globalAlpha = 0.8;
      context.fillRect(x, -rise, 1, rise);
    }
    context.globalAlpha = 1;
  };
  context.fillStyle = ink['line-strong'];
  lines(ticks.minor, 4, 0.16);
  lines(ticks.major, RULER_HEIGHT - 6, 0.36);
  context.fillStyle = ink['text-soft'];
  for (const value of multiplesIn(view.across, ticks.major))
    context.fillText(ticks.label(value), crisp(xOf(view, value)) + 4, -RULER_HEIGHT / 2);
}

export function paintGrid(canvas: HTMLCanvasElement, grid: Grid): void {
  const { view, ink, up, music } = grid;
  const context = freshContext(canvas, view.width + KEYS_WIDTH, view.height + RULER_HEIGHT);
  context.translate(KEYS_WIDTH, RULER_HEIGHT);
  context.font = `10px ${ink.font}`;
  context.textBaseline = 'middle';
  context.textAlign = 'right';
  context.fillStyle = ink.paper;
  context.fillRect(0, 0, view.width, view.height);
  if (up === 'octave' && view.height / view.up.size >= 12) paintKeyboard(context, grid);
  else paintScale(context, grid);
  if (music) {
    const [start, end] = [music.start, music.end].map((time) => Math.max(0, Math.min(view.width, xOf(view, time))));
    context.fillStyle = ink['line-strong'];
    context.globalAlpha = 0.14;
    context.fillRect(0, 0, start, view.height);
    context.fillRect(end, 0, view.width - end, view.height);
    context.globalAlpha = 1;
  }
  paintRuler(context, grid);
}
