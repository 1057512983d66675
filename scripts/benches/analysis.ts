/** The analysis of 5 s with 50 partials, against Csound's `hetro` on the same file with the same settings. */
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DIST } from '../folders.ts';
import { type Measure, timed } from '../measure.ts';
import { wavOfTones } from '../tones.ts';

const [PARTIALS, FUNDAMENTAL, SLICES] = [50, 110, 256];

const PIECE = `<HeterodyneFilterAnalysis>
soundFilename = tone.wav
fundamentalHz = ${FUNDAMENTAL}
partialCount = ${PARTIALS}
initialBreakpointCount = ${SLICES}
</HeterodyneFilterAnalysis>
`;

export default async function benchAnalysis(): Promise<Measure[]> {
  const folder = mkdtempSync(join(tmpdir(), 'tacet-bench-'));
  const run = (program: string, ...values: string[]) => execFileSync(program, values, { cwd: folder, stdio: 'pipe' });
  try {
    const tones = Array.from({ length: PARTIALS }, (_, i) => ({
      hertz: FUNDAMENTAL * (i + 1),
      amplitude: 0.2 / (i + 1),
    }));
    writeFileSync(join(folder, 'tone.wav'), wavOfTones(tones, 5, 44100));
    writeFileSync(join(folder, 'tone.mml'), PIECE);
    const name = 'Analysing 5 s with 50 partials, whole process';
    const ours = await timed(() => run(process.execPath, join(DIST, 'host/tacet.js'), 'check', 'tone.mml'));
    if (spawnSync('hetro').error) return [{ name, value: ours, unit: 'ms', detail: 'hetro is not installed' }];
    const theirs = await timed(() =>
      run('hetro', `-f${FUNDAMENTAL}`, `-h${PARTIALS}`, `-n${SLICES}`, 'tone.wav', 'tone.het'),
    );
    const detail = `tacet check ${ours.toFixed(0)} ms; hetro ${theirs.toFixed(0)} ms`;
    return [{ name, value: ours / theirs, unit: '× hetro', target: 1, detail }];
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
