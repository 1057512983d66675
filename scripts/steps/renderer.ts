/** Bundles the editor's page. Its addresses are relative, because the server puts a token before them. */
import { join } from 'node:path';
import { build } from 'vite';
import { namePackages } from '../bundled.ts';
import { DIST, ROOT } from '../folders.ts';

export const inputs = ['renderer', 'core'];

export default async function buildRenderer(): Promise<void> {
  await build({
    configFile: false,
    root: join(ROOT, 'renderer'),
    base: './',
    logLevel: 'warn',
    plugins: [namePackages()],
    worker: { format: 'es', plugins: () => [namePackages()] },
    build: {
      outDir: join(DIST, 'renderer'),
      emptyOutDir: true,
      target: 'es2023',
      // The content policy allows no script or font from a data: address.
      assetsInlineLimit: 0,
      modulePreload: false,
      reportCompressedSize: false,
      chunkSizeWarningLimit: 4000,
      rolldownOptions: { checks: { moduleLevelDirective: false, pluginTimings: false } },
    },
  });
}
