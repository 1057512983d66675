/** Writes the declarations of `tacet` and `tacet/plugin`, and refuses any that reach beyond the node API. */
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, posix } from 'node:path';
import { DIST, ROOT } from '../folders.ts';

export const inputs = ['host/library.ts', 'core/api'];

const FLAGS = `--ignoreConfig --declaration --emitDeclarationOnly --noCheck --strict --target es2023 --lib es2023
  --module preserve --allowImportingTsExtensions --rootDir .`.split(/\s+/);

const IMPORTED = /(?<=(?:from |import\()['"])[^'"]+(?=['"](?:;|\)))/g;

export default async function buildTypes(): Promise<void> {
  const api = readdirSync(join(ROOT, 'core/api')).filter((file) => !file.endsWith('.test.ts'));
  const sources = ['host/library.ts', ...api.map((file) => `core/api/${file}`)];
  const emitted = mkdtempSync(join(tmpdir(), 'tacet-types-'));
  try {
    const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
    execFileSync(process.execPath, [tsc, ...FLAGS, '--outDir', emitted, ...sources], {
      cwd: ROOT,
      stdio: ['ignore', process.stderr, process.stderr],
    });
    rmSync(join(DIST, 'types'), { recursive: true, force: true });
    for (const source of sources) {
      const file = source.replace(/\.ts$/, '.d.ts');
      const text = readFileSync(join(emitted, file), 'utf8').replace(IMPORTED, (name) => {
        if (sources.includes(posix.join(posix.dirname(source), name))) return name.replace(/\.ts$/, '.js');
        throw new Error(`The public types of ${source} mention ${name}. They may use only core/api.`);
      });
      mkdirSync(dirname(join(DIST, 'types', file)), { recursive: true });
      writeFileSync(join(DIST, 'types', file), text);
    }
  } finally {
    rmSync(emitted, { recursive: true, force: true });
  }
}
