/** Bundles the desktop shell. It finds the workers and nodes where the `host` and `nodes` steps put them. */
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { build, type InputOptions } from 'rolldown';
import { namePackages } from '../bundled.ts';
import { DIST, ROOT } from '../folders.ts';

export const inputs = ['electron', 'host', 'core'];

export default async function buildElectron(): Promise<void> {
  const dir = join(DIST, 'electron');
  const shared: InputOptions = {
    platform: 'node',
    external: ['electron'],
    plugins: [namePackages()],
    logLevel: 'warn',
  };
  rmSync(dir, { recursive: true, force: true });
  await build({ ...shared, input: join(ROOT, 'electron/main.ts'), output: { dir, format: 'esm' } });
  await build({
    ...shared,
    input: join(ROOT, 'electron/preload.ts'),
    output: { file: join(dir, 'preload.cjs'), format: 'cjs' },
  });
}
