/**
 * npm's `prepare`: builds dist/. It is plain JavaScript because a global install from git runs it without the
 * development dependencies (npm/cli#8440), so that it has to fetch them first.
 */
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';

const TSX = 'node_modules/tsx/dist/cli.mjs';
const { npm_execpath, npm_config_global, npm_config_install_links, _PACOTE_NO_PREPARE_: fromGit } = process.env;

function run(...values) {
  // The output of `npm pack` is the tarball's name, and must stay just that.
  const { status } = spawnSync(process.execPath, values, { stdio: ['ignore', process.stderr, process.stderr] });
  if (status !== 0) process.exit(status ?? 1);
}

if (!existsSync(TSX)) {
  if (fromGit && npm_config_global === 'true' && npm_config_install_links !== 'true') {
    console.error('This npm would install only a link to a folder that it then deletes. Add --install-links.');
    process.exit(1);
  }
  run(npm_execpath, 'ci', '--global=false', '--location=project', '--prefix=.', '--include=dev', '--ignore-scripts');
}
run(TSX, 'scripts/build.ts', '--if-stale');
