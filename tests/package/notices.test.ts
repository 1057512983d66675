import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { packagesIn } from '../../scripts/bundled.ts';
import { DIST, ROOT } from '../../scripts/folders.ts';

const read = (...parts) => readFileSync(join(...parts), 'utf8');
const notices = read(DIST, 'THIRD-PARTY-NOTICES.txt');
const named = [...notices.matchAll(/^={80}\n(\S+) /gm)].map(([, name]) => name);
const { devDependencies } = JSON.parse(read(ROOT, 'package.json'));

const sourcesIn = (...folders) =>
  folders.flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true, encoding: 'utf8' })
      .filter((file) => /\.(tsx?|css)$/.test(file))
      .map((file) => join(ROOT, folder, file)),
  );
const product = sourcesIn('core', 'electron', 'host', 'nodes', 'renderer').filter((file) => !file.includes('.test.'));

test('every package that the product imports has its notice', () => {
  const text = product.map((file) => read(file).replace(/^(import|export) type [^;]*;/gm, '')).join('\n');
  // Electron is not bundled, and the others here only pass on the packages that are.
  const imported = Object.keys(devDependencies).filter(
    (name) =>
      !['electron', 'quickjs-emscripten', 'radix-ui', 'tonal'].includes(name) &&
      new RegExp(`(from |import[ (])'${name}['/]`).test(text),
  );
  expect(imported).toEqual(expect.arrayContaining(['react', 'mathjs', 'commander', '@fontsource-variable/inter']));
  expect(imported.filter((name) => !named.includes(name))).toEqual([]);
});

test('so do the packages that those bring with them, but not the tools', () => {
  expect(named).toEqual(
    expect.arrayContaining([
      'scheduler',
      '@radix-ui/react-dialog',
      '@tonaljs/chord-type',
      'd3-zoom',
      'default-browser',
    ]),
  );
  expect(named.filter((name) => /^(vitest|typescript|electron-builder|fast-check)$/.test(name))).toEqual([]);
});

test('the notices hold whole licences', () => {
  for (const file of [
    'node_modules/mathjs/NOTICE',
    'node_modules/@jitl/quickjs-wasmfile-release-sync/LICENSE',
    'node_modules/@fontsource-variable/inter/LICENSE',
    'resources/LGPL-2.1.txt',
  ])
    expect(notices).toContain(read(ROOT, file).replaceAll('\r\n', '\n').trim());
});

test('a bundle tells its packages, scoped and nested ones too', () => {
  const bundle = [
    '// core/api/score.ts',
    '// ../node_modules/@scope/one/lib/a.js',
    'const text = "node_modules/quoted/";',
    '\t// node_modules/two/node_modules/three/index.js',
    '// node_modules/@scope/one/lib/b.js',
  ];
  expect(packagesIn(bundle.join('\n'))).toEqual(['node_modules/@scope/one/', 'node_modules/two/node_modules/three/']);
});
