import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { beforeEach, expect, test } from 'vitest';
import { readMml } from '../../core/mml/read.ts';
import { writeMml } from '../../core/mml/write.ts';
import { Traverser } from '../../core/traverse/traverser.ts';
import { temporaryHome } from '../../tests/support/home.ts';
import { declaring, sounding } from '../../tests/support/plugins.ts';
import { eventsOf, filesOf } from '../../tests/support/render.ts';
import { loadNodeTypes } from '../node-types.ts';
import { installPlugin, removePlugin } from './install.ts';
import { installedPlugins } from './installed.ts';
import { manifestPath, setStanding } from './manifest.ts';

let home: string;
let folder: string;
beforeEach(() => {
  home = temporaryHome();
  folder = join(home, 'plugins');
});

const file = (name, text) => ({ name, bytes: Buffer.from(text) });
const zip = (files) => ({
  name: 'shared.zip',
  bytes: zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)]))),
});
const infos = async () => (await installedPlugins(folder)).map(({ info }) => info);

function copyIn(files) {
  mkdirSync(folder, { recursive: true });
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
}

async function play(mml = '<Probe>\n</Probe>') {
  const types = await loadNodeTypes({ plugins: folder, only: mml.match(/(?<=<)\w+/g) });
  const { piece } = readMml(mml, types);
  const { score, problems } = new Traverser(types, filesOf()).render(piece);
  const octaves = eventsOf(score).map(({ octave }) => octave);
  return { octaves, messages: problems.map(({ message }) => message), saved: writeMml(piece) };
}

const PARTS = {
  'index.ts': sounding('pitch + data.up', {
    before: "import { pitch } from './lib/pitch.js';\nimport data from './data.json';\n",
  }),
  'lib/pitch.ts': "import { octaveOfKey } from 'tacet/plugin';\nexport const pitch: number = octaveOfKey(72);",
  'data.json': '{ "up": 0.5 }',
};

test('a zip that wraps a folder installs, and its files import each other', async () => {
  const wrapped = Object.entries(PARTS).map(([name, text]) => [`probe-main/${name}`, text]);
  await installPlugin(folder, zip({ ...Object.fromEntries(wrapped), '__MACOSX/._index.ts': '' }));
  expect(readdirSync(join(folder, 'shared')).sort()).toEqual(['data.json', 'index.ts', 'lib']);
  expect((await play()).octaves).toEqual([9.5]);
});

test('a folder installs without what its links lead to, and an error names the inner file', async () => {
  const path = join(home, 'mine');
  mkdirSync(path);
  writeFileSync(join(path, 'index.js'), sounding('pitch()', { before: "import { pitch } from './pitch';" }));
  writeFileSync(join(path, 'pitch.mjs'), "export function pitch() {\n  throw new Error('no pitch');\n}");
  writeFileSync(join(home, 'outside.json'), '1');
  symlinkSync(join(home, 'outside.json'), join(path, 'link.json'));
  await installPlugin(folder, { path });
  expect(readdirSync(join(folder, 'mine')).sort()).toEqual(['index.js', 'pitch.mjs']);
  expect((await play()).messages).toEqual(['the plugin Probe (mine/pitch.mjs:2) failed: no pitch']);
});

test('a plugin saved as UTF-16 with Windows line ends loads', async () => {
  await installPlugin(folder, {
    name: 'a.js',
    bytes: Buffer.from(`\ufeff${sounding(7)}`.replaceAll('\n', '\r\n'), 'utf16le'),
  });
  expect((await play()).octaves).toEqual([7]);
});

const GOOD = { 'index.js': sounding(8) };

test.each([
  ['a path upwards', () => zip({ ...GOOD, '../escaped.js': '' }), "leaves the plugin's folder"],
  ['a Windows path upwards', () => zip({ ...GOOD, 'a\\..\\..\\escaped.js': '' }), "leaves the plugin's folder"],
  ['an absolute path', () => zip({ ...GOOD, [join(home, 'escaped.js')]: '' }), "leaves the plugin's folder"],
  ['an absurd size', () => zip({ ...GOOD, zeros: Buffer.alloc(17 * 2 ** 20) }), 'more than 16 MB'],
  ['too many files', () => zip(Object.fromEntries(Array.from({ length: 501 }, (_, i) => [i, '']))), '500 files'],
  ['a cut archive', () => ({ name: 'a.zip', bytes: zip(GOOD).bytes.subarray(0, 60) }), 'not a zip archive'],
  ['an archive with no script', () => zip({ 'a.txt': '' }), 'no index.js'],
  ['a file that is also a folder', () => zip({ ...GOOD, a: '', 'a/b': '' }), 'cannot be written'],
  ['another kind of file', () => file('a.txt', ''), 'is no plugin'],
  ['a missing file', () => ({ path: join(home, 'none.js') }), 'no such file'],
  ['a built-in name', () => file('a.js', sounding(8, { type: 'REPEAT' })), 'clashes with the built-in Repeat'],
  ['a newer API', () => file('a.js', declaring('source', 'api: 99')), 'version 99 of the node API'],
])('%s is refused, with nothing left behind', async (_, source, message) => {
  await expect(installPlugin(folder, source())).rejects.toThrow(message);
  expect(readdirSync(home, { recursive: true }).filter((name) => name !== 'plugins')).toEqual([]);
});

test('another plugin of the same name replaces the first only when told to', async () => {
  await installPlugin(folder, file('a.js', sounding(7)));
  expect((await installPlugin(folder, file('b.js', sounding(7)))).outcome).toBe('unchanged');
  expect((await installPlugin(folder, file('b.js', sounding(9)))).outcome).toBe('clash');
  expect((await play()).octaves).toEqual([7]);
  await installPlugin(folder, file('b.js', sounding(9)), true);
  expect([readdirSync(folder), (await play()).octaves]).toEqual([['b.js'], [9]]);
});

test('two plugins whose files have one name are both kept', async () => {
  await installPlugin(folder, file('a.js', sounding(7)));
  await installPlugin(folder, file('a.js', sounding(9, { type: 'Other' })));
  expect((await infos()).map(({ name }) => name).sort()).toEqual(['Other', 'Probe']);
});

test('plugins that are copied in load or fail one by one, and a piece is told why', async () => {
  copyIn({
    'a.js': sounding(8, { type: 'Broken', before: '\nnothing();' }),
    'b.js': sounding(7),
    'c.js': sounding(9),
    'd.js': sounding(9, { type: 'Note' }),
    'e.zip': zip({ 'only.js': sounding(6, { type: 'Zipped' }) }).bytes,
  });
  expect((await infos()).map(({ error }) => error)).toEqual([
    expect.stringMatching(/^a\.js:2: ReferenceError/),
    undefined,
    expect.stringContaining('clashes with b.js'),
    expect.stringContaining('clashes with the built-in'),
    undefined,
  ]);
  const { octaves, messages } = await play(
    '<Group>\n<Probe>\n</Probe>\n<Zipped>\n</Zipped>\n<Broken>\n</Broken>\n</Group>',
  );
  expect(octaves).toEqual([7, 6]);
  expect(messages).toEqual([expect.stringMatching(/^the plugin Broken failed to load: a\.js:2: /)]);
});

const WHERE = sounding("typeof WebAssembly === 'undefined' ? 7 : 9");

test('trust is tied to the contents, and does not outlive the plugin', async () => {
  const { path } = await installPlugin(folder, file('a.js', WHERE));
  expect((await play()).octaves).toEqual([7]);
  await setStanding(path, { trusted: (await infos())[0].digest });
  expect((await play()).octaves).toEqual([9]);
  writeFileSync(path, `${WHERE} `);
  expect([(await play()).octaves, (await infos())[0].trust]).toEqual([[7], 'lapsed']);
  await removePlugin(folder, 'a.js');
  await installPlugin(folder, file('a.js', WHERE));
  expect((await play()).octaves).toEqual([7]);
});

test('a disabled plugin is not run, and a damaged manifest trusts and disables nothing', async () => {
  const { path } = await installPlugin(folder, file('a.js', WHERE));
  await setStanding(path, { disabled: true });
  expect((await play()).messages).toEqual([expect.stringContaining('Probe is disabled')]);
  for (const damaged of [readFileSync(manifestPath()).subarray(0, 20), 'null', '{"version":1,"plugins":7}']) {
    writeFileSync(manifestPath(), damaged);
    expect((await play()).octaves).toEqual([7]);
  }
});

test('only a plugin of the folder can be removed', async () => {
  copyIn({ '../kept.js': '' });
  await expect(removePlugin(folder, '../kept.js')).rejects.toThrow('no longer in the plugin folder');
  expect(existsSync(join(home, 'kept.js'))).toBe(true);
});

test('the node of a missing plugin saves unchanged, lets the rest play, and comes alive', async () => {
  const plugin = file(
    'a.js',
    declaring(
      'processor',
      `properties: { up: { type: 'number', default: 0 }, more: { type: 'table', rows: true }, words: { type: 'text', default: '' } },
      process(notes, { properties: { up, more } }) { notes.fill('octave', up + more[1][0]); return notes; }`,
    ),
  );
  await installPlugin(folder, plugin);
  const whole = await play(
    '<Probe>\nup = 10/2\nwords =\n| a\n| <b>\n[1 2]\n[4]\n<Note [144 1 0 1 8 70 0 0 0 0 1]>\n</Probe>',
  );
  await removePlugin(folder, 'a.js');
  expect(await play(whole.saved)).toEqual({
    octaves: [8],
    messages: [expect.stringContaining('Install the plugin that provides Probe')],
    saved: whole.saved,
  });
  await installPlugin(folder, plugin);
  expect(await play(whole.saved)).toEqual({ octaves: [9], messages: [], saved: whole.saved });
});
