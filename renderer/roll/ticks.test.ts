import { expect, it } from 'vitest';
import { clockText, multiplesIn, ticksOf } from './ticks.ts';
import { fitted, zoomed } from './view.ts';

function labels(dimension, span, least, bars = undefined) {
  const { major, label } = ticksOf(dimension, least, bars);
  return multiplesIn(span, major).map(label);
}

it('counts seconds in round steps, and minutes past sixty', () => {
  expect(labels('time', { from: 0.05, size: 0.6 }, 0.15)).toEqual(['0.2 s', '0.4 s', '0.6 s']);
  expect(labels('time', { from: 0, size: 100 }, 20)).toEqual(['0 s', '30 s', '1:00', '1:30']);
  expect([clockText(59.9996, 3), clockText(62.5, 3), clockText(-1, 0)]).toEqual(['1:00', '1:02.5', '−1 s']);
});

it('counts bars and beats in the tempo and meter of the piece', () => {
  const waltz = { tempo: 90, meter: { beats: 3, unit: 4 } };
  expect(labels('time', { from: 0, size: 3 }, 0.5, waltz)).toEqual(['1', '1.2', '1.3', '2', '2.2']);
  expect(labels('time', { from: 0, size: 17 }, 5, waltz)).toEqual(['1', '5', '9']);
});

it('names pitches, and only whole instruments', () => {
  expect(labels('octave', { from: 7.9, size: 0.7 }, 0.2)).toEqual(['C4', 'Eb4', 'F#4']);
  expect(labels('instrument', { from: 0.5, size: 2 }, 0.1)).toEqual(['1', '2']);
});

it.each([0, 8, 1e15, 1e300])('gives a finite ruler for notes that all lie at %d', (value) => {
  const span = fitted('x', { min: value, max: value });
  expect(span.from).toBeLessThan(value);
  expect(labels('x', span, span.size / 8).length).toBeGreaterThan(2);
});

it('zooms about the point under the pointer', () => {
  expect(zoomed({ from: 10, size: 8 }, 2, 0.25, { from: 0, size: 100 })).toEqual({ from: 11, size: 4 });
});
