import { beforeEach, expect, it } from 'vitest';
import { emptyPiece } from '../../core/graph/piece.ts';
import { ScoreTable } from '../../core/score/table.ts';
import { showPiece } from '../state/piece.ts';
import { useRendered } from '../state/rendered.ts';
import { useTransport } from '../state/transport.ts';
import { followPlayhead, zoom } from './navigation.ts';
import { currentScene } from './scene.ts';
import { useRoll } from './state.ts';
import { xOf, yOf } from './view.ts';
import { keyboardGesture } from './view-gestures.ts';

function scoreOf(...notes) {
  const score = new ScoreTable();
  for (const note of notes) score.add(note);
  return score;
}

function show(length, ...notes) {
  useRendered.setState({ rendering: { score: scoreOf(...notes), length, problems: [], live: false, endless: false } });
}

beforeEach(() => {
  showPiece(emptyPiece());
  useRoll.setState({ size: { width: 1000, height: 200 }, spans: {} });
  useTransport.setState({ position: 0, performed: undefined });
  show(100, { instrument: 3 }, { time: 99, octave: 9 });
});

it('stays fitted until the composer zooms, and then only in the other direction', () => {
  show(200, {}, { time: 199 });
  expect(currentScene().view.across.size).toBeGreaterThan(200);
  zoom('across', 4);
  const { across } = currentScene().view;
  show(400, { octave: 5 }, { time: 399, octave: 12 });
  expect(currentScene().view.across).toEqual(across);
  expect(currentScene().view.up.size).toBeGreaterThan(7);
});

it('turns the page with the playhead, but not while the composer looks elsewhere', () => {
  zoom('across', 10);
  followPlayhead(50, 49.9, false);
  expect(currentScene().view.across.from).toBeCloseTo(0, 0);
  followPlayhead(10.3, 10.2, false);
  expect(xOf(currentScene().view, 10.3)).toBeCloseTo(20);
  followPlayhead(70, 11, true);
  expect(xOf(currentScene().view, 70)).toBeCloseTo(20);
});

it('scrolls a performance past a playhead that stands still, and keeps the range that it has reached', () => {
  useTransport.setState({ position: 500, performed: scoreOf({ time: 495, octave: 6 }, { time: 499, octave: 10 }) });
  const before = currentScene().view;
  useTransport.setState({ position: 503, performed: scoreOf({ time: 502 }) });
  const { view, notes } = currentScene();
  expect(notes.plot.noteCount).toBe(1);
  expect([xOf(before, 500), xOf(view, 503)]).toEqual([expect.closeTo(850), expect.closeTo(850)]);
  expect(view.up).toEqual(before.up);
});

it('sounds each key that the pointer slides over once, on the instrument in sight', () => {
  const heard = [];
  const stop = useTransport.subscribe(({ audition }) => heard.push([audition.instrument, audition.octave]));
  const over = (octave) => ({ x: -10, y: yOf(currentScene().view, octave) });
  const gesture = keyboardGesture(over(8.76));
  gesture.drag(over(8.74));
  gesture.drag(over(8.5));
  gesture.end();
  stop();
  expect(heard).toEqual([
    [3, expect.closeTo(8.75)],
    [3, expect.closeTo(8.5)],
  ]);
});
