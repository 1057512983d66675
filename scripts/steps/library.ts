/** Bundles what the package exports: `tacet` and `tacet/plugin`. The workers and nodes are those of the command line. */
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'rolldown';
import { namePackages } from '../bundled.ts';
import { DIST, ROOT } from '../folders.ts';

export const inputs = ['host', 'core'];

export default async function buildLibrary(): Promise<void> {
  const dir = join(DIST, 'library');
  rmSync(dir, { recursive: true, force: true });
  await build({
    input: { index: join(ROOT, 'host/library.ts') },
    platform: 'node',
    plugins: [namePackages()],
    logLevel: 'warn',
    output: { dir, format: 'esm' },
  });
  // On its own and for no platform, so that an author can bundle it into a plugin.
  await build({
    input: join(ROOT, 'core/api/index.ts'),
    platform: 'neutral',
    logLevel: 'warn',
    output: { file: join(dir, 'plugin.js'), format: 'esm' },
  });
}
