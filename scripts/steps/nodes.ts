/** Bundles each node type on its own, so that a built module imports nothing. */
import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'rolldown';
import { namePackages } from '../bundled.ts';
import { DIST, ROOT } from '../folders.ts';

export const inputs = ['nodes', 'core/api', 'core/theory'];

export default async function buildNodes(): Promise<void> {
  rmSync(join(DIST, 'nodes'), { recursive: true, force: true });
  for (const type of readdirSync(join(ROOT, 'nodes'))) {
    const input = join(ROOT, 'nodes', type, 'index.ts');
    if (!existsSync(input)) continue;
    await build({
      input,
      platform: 'neutral',
      resolve: { mainFields: ['module', 'main'] },
      plugins: [namePackages()],
      logLevel: 'warn',
      output: { file: join(DIST, 'nodes', type, 'index.js'), format: 'esm', codeSplitting: false },
    });
  }
}
