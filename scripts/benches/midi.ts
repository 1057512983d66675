/** Writing MIDI: a million notes against the floor, and against a tenth as many. */
import { midiBytes } from '../../core/export/midi/write.ts';
import { emptyPiece } from '../../core/graph/piece.ts';
import { settingsOf } from '../../core/graph/settings.ts';
import { ScoreTable } from '../../core/score/table.ts';
import { floor, type Measure, timed } from '../measure.ts';

/** Eight instruments with about 50 notes sounding at once, scattered in length, key and loudness. */
function cloud(count: number): ScoreTable {
  const score = new ScoreTable(count);
  let state = 1;
  const draw = (below: number): number => {
    state = (state * 48271) % 2147483647;
    return state % below;
  };
  const fill = (column: Float64Array, value: (i: number) => number): void => {
    for (let i = 0; i < count; i++) column[i] = value(i);
  };
  fill(score.write('time'), (i) => i / 100);
  fill(score.write('instrument'), () => 1 + draw(8));
  fill(score.write('duration'), () => (1 + draw(100)) / 100);
  fill(score.write('octave'), () => 5 + draw(72) / 12);
  fill(score.write('decibels'), () => 60 + draw(200) / 10);
  return score;
}

export default async function benchMidi(): Promise<Measure[]> {
  const settings = settingsOf(emptyPiece());
  const [large, small] = [cloud(1_000_000), cloud(100_000)];
  const million = await timed(() => midiBytes(large, settings));
  const tenth = await timed(() => midiBytes(small, settings));
  const detail = `${million.toFixed(0)} ms`;
  return [
    { name: 'A million notes to MIDI', value: million / (await floor()), unit: 'floors', target: 2, detail },
    { name: 'Ten times the notes to MIDI', value: million / tenth, unit: '× the time', target: 12 },
  ];
}
