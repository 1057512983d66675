/** What plugins need at run time: QuickJS, the code that runs beside a plugin inside it, and the examples. */
import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'rolldown';
import { namePackages } from '../bundled.ts';
import { DIST, ROOT } from '../folders.ts';

export const inputs = ['host/plugins', 'core', 'example-plugins'];

export default async function buildSandbox(): Promise<void> {
  const dir = join(DIST, 'sandbox');
  const quickjs = join(ROOT, 'node_modules/@jitl/quickjs-wasmfile-release-sync');
  await build({
    input: join(ROOT, 'host/plugins/guest/main.ts'),
    platform: 'neutral',
    logLevel: 'warn',
    plugins: [namePackages()],
    output: { file: join(dir, 'guest.js'), format: 'iife', name: 'guest', strict: true },
  });
  cpSync(join(quickjs, 'dist/emscripten-module.wasm'), join(dir, 'quickjs.wasm'));
  cpSync(join(quickjs, 'LICENSE'), join(dir, 'LICENSE.txt'));
  rmSync(join(DIST, 'example-plugins'), { recursive: true, force: true });
  cpSync(join(ROOT, 'example-plugins'), join(DIST, 'example-plugins'), { recursive: true });
}
