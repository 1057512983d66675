/** Runs the files of scripts/benches, or those named as arguments, and prints what they measured beside the targets. */
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ROOT } from './folders.ts';
import { floor, type Measure } from './measure.ts';

const folder = join(ROOT, 'scripts/benches');
const known = readdirSync(folder).map((file) => file.replace(/\.ts$/, ''));
const wanted = process.argv.length > 2 ? process.argv.slice(2) : known;

async function run(name: string): Promise<void> {
  console.log(`\n${name} (the floor is ${(await floor()).toFixed(1)} ms)`);
  const bench: { default(): Promise<Measure[]> } = await import(pathToFileURL(join(folder, `${name}.ts`)).href);
  for (const { name: what, value, unit, target, detail = '' } of await bench.default()) {
    const verdict = target === undefined ? '' : `${value <= target ? 'meets ' : 'MISSES'} ≤ ${target}`;
    const figure = `${Number(value.toPrecision(3))} ${unit}`;
    console.log(`  ${what.padEnd(58)} ${figure.padEnd(22)} ${verdict.padEnd(13)} ${detail}`.trimEnd());
  }
}

if (!wanted.every((name) => known.includes(name))) {
  console.error(`The benchmarks are ${known.join(', ')}.`);
  process.exitCode = 2;
} else if (wanted.length === 1) await run(wanted[0]);
else {
  // Each has a process to itself, so that none pays for collecting another's garbage.
  for (const name of wanted) {
    const { status } = spawnSync(process.execPath, [...process.execArgv, process.argv[1], name], { stdio: 'inherit' });
    if (status !== 0) process.exitCode = 1;
  }
}
