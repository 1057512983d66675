/** `npm test`: builds, finds or installs a browser, and runs the unit tests and then the browser tests. */
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { browserOnPath } from './browser.ts';
import { ROOT } from './folders.ts';

const succeeds = (program: string, ...values: string[]): boolean =>
  spawnSync(program, values, {
    cwd: ROOT,
    stdio: 'inherit',
    env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
  }).status === 0;

const tool = (script: string, ...values: string[]): boolean =>
  succeeds(process.execPath, join(ROOT, 'node_modules', script), ...values);

function getBrowser(): boolean {
  if (browserOnPath() || existsSync(chromium.executablePath())) return true;
  if (process.getuid?.() === 0 && existsSync('/etc/debian_version')) {
    succeeds('apt-get', 'update', '-qq');
    if (succeeds('apt-get', 'install', '-y', '-qq', '--no-install-recommends', 'chromium') && browserOnPath())
      return true;
  }
  if (tool('@playwright/test/cli.js', 'install', 'chromium')) return true;
  console.error(
    'The browser tests need Chromium, and it could not be fetched. Put chromium or google-chrome on the PATH.',
  );
  return false;
}

if (!tool('tsx/dist/cli.mjs', 'scripts/build.ts', '--if-stale')) process.exit(1);
const unitTestsPass = tool('vitest/vitest.mjs', 'run');
const browserTestsPass = getBrowser() && tool('@playwright/test/cli.js', 'test');
process.exit(unitTestsPass && browserTestsPass ? 0 : 1);
