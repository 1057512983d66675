import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { ROOT } from '../../scripts/folders.ts';
import { testCommandLine, testLibrary, User } from './user.ts';

const user = new User();
const installed = user.path('node_modules/tacet');

beforeAll(async () => {
  const tarball = await user.run('npm', ['pack', '--silent', '--pack-destination', user.folder], ROOT);
  await user.install(user.path(tarball.trim()));
});

testCommandLine(user, [user.path('node_modules/.bin/tacet')]);
testLibrary(user);

test('the package holds the build, samples, example plugins, manual and notices, and no tests', () => {
  const files = readdirSync(installed, { recursive: true, encoding: 'utf8' });
  expect(files).toEqual(
    expect.arrayContaining(['LICENSE', 'dist/THIRD-PARTY-NOTICES.txt', 'dist/electron/main.js', 'docs/library.md']),
  );
  expect(files.filter((file) => /\.test\.|\.built|^(core|host|nodes|renderer|scripts|tests)\b/.test(file))).toEqual([]);
  for (const folder of ['mml-samples', 'example-plugins'])
    expect(readdirSync(join(installed, folder))).toEqual(
      readdirSync(join(ROOT, folder)).filter((name) => !name.includes('.test.')),
    );
});

test("the command line can find Electron's package, which has fetched nothing yet", () => {
  const manifest = createRequire(join(installed, 'dist/host/tacet.js')).resolve('electron/package.json');
  expect(existsSync(join(manifest, '../install.js'))).toBe(true);
  expect(existsSync(join(manifest, '../path.txt'))).toBe(false);
});

describe('with no other package installed', () => {
  const author = new User();
  beforeAll(() => cpSync(installed, author.path('node_modules/tacet'), { recursive: true }));

  const typeCheck = (file, module, moduleResolution) => {
    const compilerOptions = {
      strict: true,
      noEmit: true,
      lib: ['es2022'],
      types: [],
      target: 'es2022',
      module,
      moduleResolution,
    };
    author.write('tsconfig.json', JSON.stringify({ compilerOptions, files: [file] }));
    return author.run(process.execPath, [join(ROOT, 'node_modules/typescript/bin/tsc'), '-p', '.']);
  };

  test.each([
    ['nodenext', 'nodenext'],
    ['preserve', 'bundler'],
  ])('the types accept right calls and refuse wrong ones, under %s', async (module, resolution) => {
    author.write(
      'typed.ts',
      `import { exportScore, type Piece, parsePiece, render, type Score } from 'tacet';
      import { defineNode } from 'tacet/plugin';
      const piece: Piece = await parsePiece('');
      const score: Score = (await render(piece, { seed: 1 })).score;
      await exportScore({ piece, score }, 'a.wav', { bits: 16 });
      // @ts-expect-error
      await exportScore({ piece, score }, 'a.wav', { bits: 8 });
      // @ts-expect-error
      await render({ title: 'Forged' });
      // @ts-expect-error
      score.read('pitch');
      export default defineNode({
        type: 'One', kind: 'source', category: 'Notes', description: 'One note.', example: '',
        properties: { octave: { type: 'number', default: 8, description: 'Its pitch.' } },
        generate(context) {
          const notes: Score = context.score();
          notes.add({ octave: context.properties.octave });
          // @ts-expect-error
          context.properties.octave.toUpperCase();
          return notes;
        },
      });`,
    );
    expect(await typeCheck('typed.ts', module, resolution)).toBe('');
  });

  test('the example plugins are well typed', async () => {
    const files = readdirSync(join(installed, 'example-plugins')).filter((file) => file.endsWith('.ts'));
    for (const file of files) cpSync(join(installed, 'example-plugins', file), author.path(file));
    author.write('plugins.ts', files.map((file) => `import './${file.replace(/ts$/, 'js')}';`).join('\n'));
    expect([files.length > 0, await typeCheck('plugins.ts', 'nodenext', 'nodenext')]).toEqual([true, '']);
  });

  test("the manual's examples are well typed, and write the files that they name", async () => {
    const examples = [...readFileSync(join(ROOT, 'docs/library.md'), 'utf8').matchAll(/```js\n(.*?)```/gs)];
    expect(examples.length).toBeGreaterThan(1);
    for (const [, code] of examples) {
      author.write('example.ts', `declare const console: { log(...values: unknown[]): void };\n${code}`);
      expect(await typeCheck('example.ts', 'nodenext', 'nodenext')).toBe('');
      author.write('example.js', code);
      await author.run(process.execPath, ['example.js']);
    }
    expect(readdirSync(author.folder)).toEqual(expect.arrayContaining(['take-1.mid', 'take-3.mid', 'high.wav']));
  });

  test('the package exports just its public names', async () => {
    const [library, plugin, inside] = await author.script(`return [
      Object.keys(tacet),
      Object.keys(await import('tacet/plugin')),
      await import('tacet/dist/host/tacet.js').catch((error) => error.code)];`);
    expect(library).toEqual(['DIMENSIONS', 'TacetError', 'exportScore', 'parsePiece', 'readPiece', 'render']);
    expect(plugin.sort()).toEqual(Object.keys(await import('../../core/api/index.ts')).sort());
    expect(inside).toBe('ERR_PACKAGE_PATH_NOT_EXPORTED');
  });
});
