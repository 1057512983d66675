import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { csdText } from '../../core/csound/text.ts';
import { emptyPiece } from '../../core/graph/piece.ts';
import { settingsOf } from '../../core/graph/settings.ts';
import { ScoreTable } from '../../core/score/table.ts';
import { exportWav } from '../../host/sound/export-wav.ts';
import { writeWhole } from '../../host/write-whole.ts';
import { type Measure, timed } from '../measure.ts';

const settings = settingsOf(emptyPiece());

/** Notes of a second each, going round the twelve sounds. */
function piece(seconds: number, notesASecond: number): ScoreTable {
  const score = new ScoreTable();
  for (let i = 0; i < seconds * notesASecond; i++)
    score.add({ instrument: 1 + (i % 12), time: i / notesASecond, octave: 6 + ((i * 7) % 43) / 12, decibels: 64 });
  return score;
}

const render = (score: ScoreTable, folder: string) =>
  exportWav(score, settings, join(folder, 'tacet.wav'), { bits: 16, rate: 48000, normalise: false });

async function againstNative(folder: string): Promise<Measure[]> {
  if (spawnSync('csound', ['--version']).status !== 0) {
    console.error('csound is not installed, so sound files are not compared with it.');
    return [];
  }
  const score = piece(90, 16);
  await writeWhole(join(folder, 'piece.csd'), csdText(score, settings).chunks);
  const native = await timed(
    () => execFileSync('csound', ['-W', '-o', 'native.wav', 'piece.csd'], { cwd: folder, stdio: 'ignore' }),
    3,
  );
  const ours = await timed(() => render(score, folder), 3);
  const detail = `${ours.toFixed(0)} ms against ${native.toFixed(0)} ms, for 90 s of all twelve sounds`;
  return [{ name: 'a WAV file', value: ours / native, unit: '× native csound', target: 1.5, detail }];
}

/** The most that the process grows by, in MB. */
async function growth(seconds: number, folder: string): Promise<number> {
  const before = process.memoryUsage.rss();
  let most = before;
  const timer = setInterval(() => {
    most = Math.max(most, process.memoryUsage.rss());
  }, 20);
  await render(piece(seconds, 2), folder).finally(() => clearInterval(timer));
  return (most - before) / 1e6;
}

export default async function benchSound(): Promise<Measure[]> {
  const folder = mkdtempSync(join(tmpdir(), 'tacet-'));
  try {
    const speed = await againstNative(folder);
    const [short, long] = [await growth(90, folder), await growth(900, folder)];
    const detail = `${long.toFixed(0)} MB for 15 minutes, ${short.toFixed(0)} MB for 90 s`;
    return [
      ...speed,
      { name: 'memory for a WAV file ten times as long', value: long / short, unit: '×', target: 1.5, detail },
    ];
  } finally {
    rmSync(folder, { recursive: true });
  }
}
