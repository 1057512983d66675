/** Runs time-traversal.ts bundled, as the product is. tsx would add a call to every closure that the traverser makes. */
import { mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'rolldown';
import { DIST, ROOT } from '../folders.ts';
import type { Measure } from '../measure.ts';

export default async function benchTraversal(): Promise<Measure[]> {
  const dir = mkdtempSync(join(DIST, 'bench-'));
  try {
    await build({
      input: join(ROOT, 'scripts/time-traversal.ts'),
      platform: 'node',
      logLevel: 'warn',
      output: { dir, format: 'esm' },
    });
    const bundled: { default(): Promise<Measure[]> } = await import(pathToFileURL(join(dir, 'time-traversal.js')).href);
    return await bundled.default();
  } finally {
    rmSync(dir, { recursive: true });
  }
}
