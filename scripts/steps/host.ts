/** Bundles the command line and each `*.worker.ts` of the host into one flat folder. */
import { chmodSync, readdirSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build } from 'rolldown';
import { namePackages } from '../bundled.ts';
import { DIST, ROOT } from '../folders.ts';

export const inputs = ['host', 'core'];

export default async function buildHost(): Promise<void> {
  const dir = join(DIST, 'host');
  const workers = readdirSync(join(ROOT, 'host'), { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.worker.ts'))
    .map((file) => [basename(file, '.ts'), join(ROOT, 'host', file)]);
  rmSync(dir, { recursive: true, force: true });
  await build({
    input: { tacet: join(ROOT, 'host/tacet.ts'), ...Object.fromEntries(workers) },
    platform: 'node',
    external: ['bufferutil', 'utf-8-validate'],
    plugins: [namePackages()],
    logLevel: 'warn',
    // Less text starts sooner. Names are kept, for stack traces.
    output: { dir, format: 'esm', chunkFileNames: '[name]-[hash].js', minify: { mangle: false } },
  });
  chmodSync(join(dir, 'tacet.js'), 0o755);
}
