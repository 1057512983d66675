/** `tacet check` as a whole process: against a process that only does the floor, and against itself on a tenth of the work. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { DIST } from '../folders.ts';
import { type Measure, median } from '../measure.ts';
import { canon, ifs, motif, nested } from '../workloads.ts';

interface Cost {
  milliseconds: number;
  megabytes: number;
}

export default async function benchProcess(): Promise<Measure[]> {
  const folder = mkdtempSync(join(tmpdir(), 'tacet-bench-'));
  const file = (name: string, text: string): string => {
    writeFileSync(join(folder, name), text);
    return join(folder, name);
  };
  // On Linux, maxRSS starts from the size of the parent process, and VmHWM does not.
  const meter = file(
    'peak.cjs',
    `const fs = require('fs');
    const peak = () => process.platform === 'linux' ? /VmHWM:\\s*(\\d+)/.exec(fs.readFileSync('/proc/self/status', 'utf8'))[1] : process.resourceUsage().maxRSS;
    process.on('exit', () => fs.writeSync(2, String(peak())));`,
  );
  const library = JSON.stringify(pathToFileURL(join(DIST, 'library/index.js')).href);
  const sorter = file(
    'sort.mjs',
    `import { readPiece, render } from ${library}; await render(await readPiece(process.argv[2]));`,
  );
  const cost = (values: string[], times: number): Cost => {
    const runs = Array.from({ length: times }, () => {
      const start = performance.now();
      const { status, stderr } = spawnSync(process.execPath, ['--require', meter, ...values], { encoding: 'utf8' });
      if (status !== 0) throw new Error(stderr);
      return [performance.now() - start, Number(stderr) / 1024];
    });
    return { milliseconds: median(runs.map(([time]) => time)), megabytes: median(runs.map(([, peak]) => peak)) };
  };
  const check = (mml: string, times = 9): Cost =>
    cost([join(DIST, 'host/tacet.js'), 'check', file('piece.mml', mml)], times);

  try {
    const measures: Measure[] = [];
    const base = cost([file('floor.cjs', 'new Float64Array(11_000_000).fill(1);')], 9).milliseconds;
    for (const [name, mml] of Object.entries({ canon: canon(), nested: nested(), ifs: ifs() })) {
      const { milliseconds } = check(mml);
      const { megabytes } = cost([sorter, file('piece.mml', mml)], 3);
      const detail = `${milliseconds.toFixed(0)} ms against ${base.toFixed(0)} ms`;
      measures.push({
        name: `tacet check on ${name}`,
        value: milliseconds / base,
        unit: '× floor process',
        target: name === 'ifs' ? undefined : 2.5,
        detail,
      });
      measures.push({
        name: `${name}, sorted by time, peak of the whole process`,
        value: megabytes,
        unit: 'MB',
        target: 200,
      });
    }
    const growths = {
      notes: [canon(1000, 1000), canon(10_000, 1000)],
      nodes: [canon(10, 2000), canon(10, 20_000)],
      'file size': [motif(100_000), motif(1_000_000)],
    };
    for (const [name, pair] of Object.entries(growths)) {
      const [small, large] = pair.map((mml) => check(mml, 3));
      for (const [what, key, unit] of [
        ['time', 'milliseconds', 'ms'],
        ['memory', 'megabytes', 'MB'],
      ] as const) {
        const detail = `${small[key].toFixed(0)} to ${large[key].toFixed(0)} ${unit}`;
        measures.push({
          name: `ten times the ${name}, ${what}`,
          value: large[key] / small[key],
          unit: '×',
          target: 12,
          detail,
        });
      }
    }
    return measures;
  } finally {
    rmSync(folder, { recursive: true });
  }
}
