import { scoText } from '../../core/csound/text.ts';
import { emptyPiece } from '../../core/graph/piece.ts';
import { settingsOf } from '../../core/graph/settings.ts';
import { ScoreTable } from '../../core/score/table.ts';
import { floor, type Measure, timed } from '../measure.ts';

const NOTES = 1_000_000;

/** Five dimensions vary, two of them with all eight decimals. */
function millionNotes(): ScoreTable {
  const score = new ScoreTable(NOTES);
  const vary = (column: Float64Array, value: (index: number) => number): void => {
    for (let i = 0; i < NOTES; i++) column[i] = value(i);
  };
  vary(score.write('instrument'), (i) => 1 + (i % 4));
  vary(score.write('time'), (i) => i / 300);
  vary(score.write('duration'), (i) => (1 + (i % 3)) / 4);
  vary(score.write('octave'), (i) => 6 + ((i * 7) % 48) / 12);
  vary(score.write('decibels'), (i) => 60 + (i % 20));
  return score;
}

export default async function benchSco(): Promise<Measure[]> {
  const score = millionNotes();
  const settings = settingsOf(emptyPiece());
  let bytes = 0;
  const time = await timed(() => {
    bytes = 0;
    for (const chunk of scoText(score, settings).chunks) bytes += chunk.length;
  });
  const detail = `${time.toFixed(0)} ms, ${(bytes / 1e6).toFixed(0)} MB`;
  return [{ name: 'a million notes to .sco', value: time / (await floor()), unit: 'floors', target: 3, detail }];
}
