/** The roll in words: for screen readers, and for the note under the pointer. */
import { type Dimension, instrumentNumber } from '../../core/api/space.ts';
import { instrumentOf } from '../../core/graph/instruments.ts';
import { nameOfOctave } from '../../core/theory/pitch.ts';
import { counted } from '../shell/figures.ts';
import type { Plot } from './plot.ts';
import { remembered } from './remembered.ts';
import type { Note } from './rows.ts';
import type { Scene } from './scene.ts';
import { barText, clockText } from './ticks.ts';

const rounded = (value: number, decimals: number): number => Number(value.toFixed(decimals));

const pitchRange = remembered((plot: Plot): string => {
  const { min, max } = plot.up === 'octave' ? plot.extent.up : plot.score.range('octave');
  const [low, high] = [nameOfOctave(min), nameOfOctave(max)];
  return low === high ? low : `${low} to ${high}`;
});

/** `Piano roll: 12 notes, 4.5 s, C4 to G5`. */
export function sceneLabel({ notes: { plot }, length, edited }: Scene): string {
  const title = edited ? `Piano roll of ${edited.name ?? edited.type}` : 'Piano roll';
  if (plot.noteCount === 0) return `${title}: no notes`;
  const lasting = Number.isFinite(length) ? `${rounded(length, 2)} s` : 'endless';
  return `${title}: ${counted(plot.noteCount, 'note')}, ${lasting}, ${pitchRange(plot)}`;
}

export function valueText(dimension: Dimension, value: number, { ruler, settings }: Scene): string {
  if (dimension === 'time')
    return ruler === 'bars' ? `bar ${barText(value, settings)} (${clockText(value, 3)})` : clockText(value, 3);
  if (dimension === 'octave') return nameOfOctave(value);
  if (dimension === 'duration') return `${rounded(value, 3)} s long`;
  if (dimension === 'decibels') return `${rounded(value, 1)} dB`;
  return `${dimension} ${rounded(value, 3)}`;
}

export function noteText(note: Note, scene: Scene): string {
  const { across, up } = scene.notes.plot;
  const shown = new Set<Dimension>(['octave', 'time', 'duration', 'decibels', across, up]);
  shown.delete('instrument');
  const { number, name } = instrumentOf(instrumentNumber(note.instrument), scene.settings);
  return [...[...shown].map((dimension) => valueText(dimension, note[dimension], scene)), `${number} ${name}`].join(
    ' · ',
  );
}
