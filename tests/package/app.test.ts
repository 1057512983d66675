/** The desktop app as electron-builder lays it out, around a stub in place of Electron's binary. */
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { extractFile, listPackage } from '@electron/asar';
import { beforeAll, expect, test } from 'vitest';
import { ROOT } from '../../scripts/folders.ts';
import { testCommandLine, User } from './user.ts';

const user = new User();
const resources = user.path('release/linux-unpacked/resources');
const archive = join(resources, 'app.asar');
const unpacked = `${archive}.unpacked`;

beforeAll(async () => {
  mkdirSync(user.path('stub/resources'), { recursive: true });
  user.write('stub/electron', '');
  // The app must not be able to lean on a package.json above it to make its files ES modules.
  user.write('package.json', '{ "type": "commonjs" }');
  const settings = [`-c.electronDist=${user.path('stub')}`, `-c.directories.output=${user.path('release')}`];
  const builder = join(ROOT, 'node_modules/electron-builder/cli.js');
  await user.run(process.execPath, [builder, '--dir', '--linux', '--x64', '--publish=never', ...settings], ROOT);
});

const filesUnder = (folder) =>
  readdirSync(join(ROOT, folder), { recursive: true, encoding: 'utf8' })
    .map((file) => join(folder, file))
    .filter(
      (file) => statSync(join(ROOT, file)).isFile() && !/\.test\.ts$|^dist.(\.built|library|types|THIRD)/.test(file),
    );

test('the archive starts the desktop shell, and holds no other packages', () => {
  const { main, type } = JSON.parse(extractFile(archive, 'package.json').toString());
  expect([main, type]).toEqual(['dist/electron/main.js', 'module']);
  expect(extractFile(archive, main).toString()).toContain('requestSingleInstanceLock');
  expect(listPackage(archive).filter((file) => /node_modules|\.test\.|\.built/.test(file))).toEqual([]);
});

test('the unpacked twin holds the workers, nodes, page, WebAssembly, samples and example plugins', () => {
  const wanted = ['dist', 'mml-samples'].flatMap(filesUnder);
  expect(wanted).toEqual(
    expect.arrayContaining([
      'dist/host/render.worker.js',
      'dist/electron/preload.cjs',
      'dist/csound/csound.wasm',
      'dist/sandbox/quickjs.wasm',
      'dist/example-plugins/Euclid.ts',
    ]),
  );
  const isIntact = (file) =>
    existsSync(join(unpacked, file)) && readFileSync(join(unpacked, file)).equals(readFileSync(join(ROOT, file)));
  expect(wanted.filter((file) => !isIntact(file))).toEqual([]);
});

test('the licence and the notices are beside the archive', () => {
  expect(readFileSync(join(resources, 'LICENSE.txt'), 'utf8')).toContain('MIT License');
  expect(readFileSync(join(resources, 'THIRD-PARTY-NOTICES.txt'), 'utf8')).toContain('LESSER GENERAL PUBLIC LICENSE');
});

testCommandLine(user, [process.execPath, join(unpacked, 'dist/host/tacet.js')]);
