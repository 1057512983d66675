/** Whatever a plugin does wrong, it fails at its own node, by name, and the rest of the piece plays. */
import { afterEach, describe, expect, test } from 'vitest';
import { declaring, pluginOf, sounding } from '../../tests/support/plugins.ts';
import { render } from '../../tests/support/render.ts';
import { PLUGIN_LIMITS } from './limits.ts';

const limits = { ...PLUGIN_LIMITS };
afterEach(() => void Object.assign(PLUGIN_LIMITS, limits));

const NOTE = '<Note [144 1 0 1 9 70 0 0 0 0 1]>';

async function failure(plugin, inside = '') {
  const type = typeof plugin === 'string' ? await pluginOf(plugin) : plugin;
  const { piece, problems, notes } = await render(`<Group>\n<Probe>\n${inside}\n</Probe>\n${NOTE}\n</Group>`, {
    types: [type],
  });
  expect(problems.map(({ node }) => piece.nodes[node].type)).toEqual(['Probe']);
  expect(notes.map(({ octave }) => octave)).toEqual([9]);
  return problems[0].message;
}

const generating = (body) =>
  declaring(
    'source',
    `properties: { bad: { type: 'boolean', default: true } }, generate(context) { if (context.properties.bad) {\n${body}\n} return context.score(1); }`,
  );

async function expectToWorkAgain(type) {
  const { errors, notes } = await render('<Probe>\nbad = false\n</Probe>', { types: [type] });
  expect([errors, notes.length]).toEqual([[], 1]);
}

describe.each([false, true])('trusted: %s', (trusted) => {
  test('a throw names the plugin and its line, with types stripped', async () => {
    const before = 'interface Unused {\n  a: number;\n}\n';
    const text = declaring('source', 'generate(context: any) {\nreturn context.nothing.here;\n}', { before });
    expect(await failure(await pluginOf(text, { file: 'my probe.ts', trusted }))).toMatch(
      /^the plugin Probe \(my probe\.ts:6\) failed: TypeError: /,
    );
  });

  test('a syntax error names its line', async () => {
    await expect(pluginOf('// one\n// two\nexport default { a b };', { trusted })).rejects.toThrow(
      /^probe\.js:3: SyntaxError/,
    );
  });

  test('endless recursion is an error', async () => {
    const type = await pluginOf(generating('const deeper = () => deeper() + 1; deeper();'), { trusted });
    expect(await failure(type)).toMatch(/Probe \(probe\.js:3\) failed: stack overflow/);
    await expectToWorkAgain(type);
  });
});

test.each([
  ['a loop', 'for (;;);', /Probe \(probe\.js:\d\) was stopped at its time limit/],
  ['a loop that catches', 'for (;;) try { for (;;); } catch {}', /Probe .* time limit/],
  ['a regular expression', `/(a+)+$/.test('${'a'.repeat(60)}b');`, /Probe .* time limit/],
  ['a loop over slow built-in calls', 'const a = new Float64Array(4e6); for (;;) a.fill(1);', /Probe .* time limit/],
])('%s is stopped, and the plugin works again', async (_, body, message) => {
  const type = await pluginOf(generating(body));
  Object.assign(PLUGIN_LIMITS, { runSeconds: 0.1, graceSeconds: body.includes('fill') ? 0.3 : 20 });
  expect(await failure(type)).toMatch(message);
  Object.assign(PLUGIN_LIMITS, limits);
  await expectToWorkAgain(type);
});

test('a trusted loop is cut off too', async () => {
  const type = await pluginOf(generating('for (;;);'), { trusted: true });
  Object.assign(PLUGIN_LIMITS, { runSeconds: 0.1, graceSeconds: 0.1 });
  expect(await failure(type)).toMatch(/Probe .* time limit/);
});

test('an arranger that yields for ever is stopped', async () => {
  const type = await pluginOf(declaring('arranger', '*arrange() { for (;;) yield { time: 0 }; }'));
  PLUGIN_LIMITS.runSeconds = 0.1;
  expect(await failure(type)).toMatch(/Probe .* time limit/);
});

test('a loop at load is stopped', async () => {
  PLUGIN_LIMITS.loadSeconds = 0.1;
  await expect(pluginOf('for (;;);')).rejects.toThrow(/^probe\.js.*time limit/);
});

test.each([
  ['buffers', 'const all = []; for (;;) all.push(new Float64Array(1e6));'],
  ['small objects', 'for (let list = null; ; ) list = { list };'],
  ['one great score', "context.score(2e7).write('time');"],
])('eating memory in %s is stopped, and the plugin works again', async (_, body) => {
  PLUGIN_LIMITS.memoryBytes = 32 * 2 ** 20;
  const type = await pluginOf(generating(body));
  expect(await failure(type)).toMatch(/Probe .* ran out of memory/);
  await expectToWorkAgain(type);
});

test.each([
  [
    'source',
    'generate(c) { const n = c.score(2); n.write("time")[1] = NaN; return n; }',
    /number 2\) whose time is NaN/,
  ],
  ['source', 'generate(c) { const n = c.score(1); n.fill("octave", "high"); return n; }', /a column that is not/],
  ['source', 'generate(c) { const n = c.score(1); n.write("x"); n.count = 9; return n; }', /a column that is not/],
  ['source', 'generate(c) { const n = c.score(1); n.count = -1; return n; }', /count or columns/],
  ['source', 'generate: (c) => ({ notes: c.score(1), length: Infinity })', /length of Infinity/],
  ['source', 'generate: () => [[144, 1, 0, 1, 8, 70, 0, 0, 0, 0, 1]]', /did not give back a score/],
  ['source', 'generate() { throw "a string"; }', /failed: a string/],
  ['source', 'generate(c) { c.score(1).read("pitch"); }', /probe\.js:2.*"pitch" is no dimension/],
  ['source', 'generate(c) { c.childLength(0); }', /probe\.js:2.*no context\.childLength/],
  ['processor', 'process() {}', /did not give back a score/],
  ['processor', 'process: (n) => n, warp: () => NaN', /wrong time from warp/],
  ['transform', 'matrix: () => [1, 2, 3]', /121 numbers/],
  ['transform', 'matrix: () => new Array(121).fill(NaN)', /NaN/],
  ['arranger', 'arrange: () => 3', /must be a generator/],
  ['arranger', '*arrange() { yield 3; }', /not a step/],
  ['arranger', '*arrange() { yield { time: NaN }; }', /wrong step: time/],
  ['arranger', '*arrange() { yield { time: 0, child: "length" }; }', /wrong step: child/],
  ['arranger', '*arrange() { yield { time: 0, notes: [] }; }', /did not give back a score/],
  ['arranger', '*arrange() { return "soon"; }', /wrong length/],
])('a wrong result from a %s: %s', async (kind, members, message) => {
  const said = await failure(declaring(kind, members));
  expect(said).toMatch(/^the plugin Probe \(probe\.js/);
  expect(said).toMatch(message);
});

test.each([
  ['a generator', 32, 1e5, { members: 'const held = new Float64Array(SIZE);' }],
  ['a module', 256, 1e6, { before: 'const held = new Float64Array(SIZE); function a() { return [a, held]; }' }],
])('what %s holds is freed when its node is done', async (_, megabytes, size, { members = '', before = '' }) => {
  PLUGIN_LIMITS.memoryBytes = megabytes * 2 ** 20;
  const text = declaring('arranger', `reads: ['pass'], *arrange() { ${members} yield { time: held[0] }; }`, { before });
  const types = [await pluginOf(text.replace('SIZE', String(size)))];
  const { errors, notes } = await render(`<Repeat>\ncount = 60\n<Probe>\n${NOTE}\n</Probe>\n</Repeat>`, { types });
  expect([errors, notes.length]).toEqual([[], 60]);
});

test('context.fail keeps its own words and place', async () => {
  const types = [await pluginOf(generating("context.fail('is too bad.', { property: 'bad' });"))];
  const { problems } = await render('<Probe>\n</Probe>', { types });
  expect(problems).toMatchObject([{ message: 'is too bad.', property: 'bad' }]);
});

test('the sandbox has nothing of Node or the web', async () => {
  const names = ['process', 'fetch', 'Buffer', 'WebSocket', 'WebAssembly', 'setTimeout', 'performance', 'std', 'os'];
  const found = `${JSON.stringify(names)}.filter((name) => name in context.warn.constructor('return this')()).length`;
  const { notes } = await render('<Probe>\n</Probe>', { types: [await pluginOf(sounding(found))] });
  expect(notes[0].octave).toBe(0);
  await expect(pluginOf("\nimport fs from 'node:fs';")).rejects.toThrow(/^probe\.js:2: it imports "node:fs", but/);
  await expect(pluginOf("import '../other.js';")).rejects.toThrow('not one of its files');
});

const withProperty = (spec, name = 'p') => declaring('source', `generate() {}, properties: { ${name}: ${spec} }`);

test.each([
  ['const a = 1;', 'declares no node'],
  [declaring('source', 'api: 2, somethingNew: true'), 'needs version 2 of the node API'],
  [declaring('effect', ''), 'kind: expected one of'],
  [declaring('processor', 'proces() {}'), 'needs a function process'],
  [declaring('source', 'async generate() {}'), 'async function'],
  [declaring('source', 'generate() {}', { type: 'my node' }), 'type: a type is a capital letter'],
  [withProperty("{ type: 'colour' }"), 'properties.p.type'],
  [withProperty("{ type: 'number', default: '3' }"), 'properties.p.default: expected a number'],
  [withProperty("{ type: 'number', default: 3, max: 2 }"), 'between its min and its max'],
  [withProperty("{ type: 'choice', default: 'a', options: ['b'] }"), 'one of its options'],
  [withProperty("{ type: 'number' }", 'mute'), 'every node has that property'],
  [withProperty("{ type: 'file', extensions: [''] }"), 'expected a dot'],
  [withProperty("{ type: 'file', extensions: ['.txt'], initial: '../a.txt' }"), 'only the composer may name a file'],
])('a wrong declaration is refused: %#', async (text, message) => {
  await expect(pluginOf(text)).rejects.toThrow(message);
});

test('only a trusted plugin may give the page patterns to run', async () => {
  const text = withProperty("{ type: 'text', default: '', syntax: [{ pattern: 'a+', token: 'note' }] }");
  expect((await pluginOf(text)).properties.p.syntax).toBeUndefined();
  expect((await pluginOf(text, { trusted: true })).properties.p.syntax).toHaveLength(1);
});
