/** Runs the files of scripts/benches, or those named as arguments, and prints what they measured beside the targets. */
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ROOT } from './folders.ts';
import { floor, type Measure } from './measure.ts';

const folder = join(ROOT, 'scripts/benches');
const wanted = process.argv.slice(2);

console.log(`The floor, allocating and filling 11 million doubles, is ${(await floor()).toFixed(1)} ms.`);
for (const file of readdirSync(folder).filter((name) => name.endsWith('.ts'))) {
  const name = file.replace(/\.ts$/, '');
  if (wanted.length > 0 && !wanted.includes(name)) continue;
  const bench: { default(): Promise<Measure[]> } = await import(pathToFileURL(join(folder, file)).href);
  console.log(`\n${name}`);
  for (const { name: what, value, unit, target, detail = '' } of await bench.default()) {
    const verdict = target === undefined ? '' : `${value <= target ? 'meets ' : 'MISSES'} ≤ ${target}`;
    console.log(
      `  ${what.padEnd(58)} ${`${Number(value.toPrecision(3))} ${unit}`.padEnd(20)} ${verdict.padEnd(13)} ${detail}`.trimEnd(),
    );
  }
}
