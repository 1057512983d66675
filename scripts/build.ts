/**
 * Builds dist/. Each file in scripts/steps is one step, with a default export that does it and `inputs` that it reads.
 * Arguments name the steps to run (all by default); --if-stale skips those whose inputs are older than their last run.
 */
import { existsSync, mkdirSync, readdirSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { DIST, ROOT } from './folders.ts';

interface Step {
  inputs: readonly string[];
  default(): Promise<void>;
}

function newest(path: string): number {
  if (!existsSync(path) || /\.test\.tsx?$/.test(path)) return 0;
  const status = statSync(path);
  if (!status.isDirectory()) return status.mtimeMs;
  return Math.max(status.mtimeMs, ...readdirSync(path).map((name) => newest(join(path, name))));
}

const steps = join(ROOT, 'scripts/steps');
const stamps = join(DIST, '.built');
const wanted = process.argv.slice(2).filter((argument) => !argument.startsWith('--'));
mkdirSync(stamps, { recursive: true });

for (const file of readdirSync(steps)) {
  const name = file.replace(/\.ts$/, '');
  if (wanted.length > 0 && !wanted.includes(name)) continue;
  const step: Step = await import(pathToFileURL(join(steps, file)).href);
  const stamp = join(stamps, name);
  const inputs = [...step.inputs, 'package.json', `scripts/steps/${file}`];
  if (process.argv.includes('--if-stale') && inputs.every((input) => newest(join(ROOT, input)) < newest(stamp)))
    continue;
  const started = new Date();
  await step.default();
  writeFileSync(stamp, '');
  utimesSync(stamp, started, started);
  console.error(`built ${name} in ${((Date.now() - started.getTime()) / 1000).toFixed(1)} s`);
}
