/** The node API is the built-ins' own: their built modules, run as plugins, give the same notes. */
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { declarationOf } from '../../core/graph/declarations.ts';
import { readMml } from '../../core/mml/read.ts';
import { Traverser } from '../../core/traverse/traverser.ts';
import { declaring, pluginOf } from '../../tests/support/plugins.ts';
import { eventsOf, filesOf, loadTypes, render } from '../../tests/support/render.ts';
import { builtPath } from '../folders.ts';

const builtIn = await loadTypes();
const moduleOf = (name) => readFileSync(builtPath('nodes', name, 'index.js'), 'utf8');
const NOTE = '<Note [144 1 0 1 8 70 0 0 0 0 1]>';

function perform(mml, types, { files = {}, ...options } = {}) {
  const { piece } = readMml(mml, types);
  const traverser = new Traverser(types, filesOf(files));
  const { score, length, problems } = traverser.render(piece, { preview: 10, trace: true, ...options });
  // QuickJS and V8 may round a sine or a power differently in the last bit.
  const columns = score
    .data()
    .columns.map((column) => Array.from({ length: score.count }, (_, i) => +(column[i] ?? column).toFixed(9) + 0));
  const reports = traverser.describe(piece, Object.fromEntries(Object.keys(piece.nodes).map((id) => [id, ''])));
  const summaries = Object.values(reports).map(({ summary, connections }) => [
    summary.replaceAll(',', ''),
    connections,
  ]);
  return { columns, length: +length.toFixed(9), problems, summaries };
}

async function expectTheSame(name, mml, { trusted = false, ...options } = {}) {
  const plugin = await pluginOf(moduleOf(name), { trusted });
  const expected = perform(mml, builtIn, options);
  expect(expected.problems).toEqual([]);
  expect(expected.columns[0].length).toBeGreaterThan(0);
  expect(perform(mml, new Map([...builtIn, [name, plugin]]), options)).toEqual(expected);
  return plugin;
}

test.each(readdirSync(builtPath('nodes')))('%s plays its example in the sandbox', async (name) => {
  await expectTheSame(name, builtIn.get(name).example);
});

test.each(['Phrase', 'Transform', 'Tempo', 'Repeat'])(
  '%s, trusted, has its own declaration and notes',
  async (name) => {
    const plugin = await expectTheSame(name, builtIn.get(name).example, { trusted: true });
    expect(declarationOf(plugin)).toEqual(declarationOf(builtIn.get(name)));
  },
);

test('an arranger may ask for the length of a child that is the same plugin', async () => {
  await expectTheSame('Repeat', `<Repeat>\nuntil = highest > 7 and pass > 1\n<Repeat>\n${NOTE}\n</Repeat>\n</Repeat>`);
  await expectTheSame('Sequence', `<Sequence>\n<Sequence>\n${NOTE}\n${NOTE}\n</Sequence>\n${NOTE}\n</Sequence>`);
});

test.each(['Quantize', 'Tempo'])('%s works batch by batch over an endless child', async (name) => {
  const own = builtIn.get(name).example.match(new RegExp(`<${name}>[^<]*`))[0];
  await expectTheSame(name, `${own}<Repeat>\ncount = forever\ninterval = 0.25\n${NOTE}\n</Repeat>\n</${name}>`);
});

test('a file reaches a plugin, which can decode it', async () => {
  const files = { 'fifths.scl': Buffer.from('Fünf\n2\n3/2\n2/1\n') };
  const mml = '<Tuning>\nfile = fifths.scl\n<Note [144 1 0 1 8.55 70 0 0 0 0 1]>\n</Tuning>';
  await expectTheSame('Tuning', mml, { files });
});

describe.each([false, true])('trusted: %s', (trusted) => {
  const notesFrom = async (text, mml, options = {}) => {
    const { notes, errors } = await render(mml, { types: [await pluginOf(text, { trusted })], ...options });
    expect(errors).toEqual([]);
    return notes;
  };
  const octaves = async (...values) => (await notesFrom(...values)).map(({ octave }) => octave);
  const source = (body, before = '') =>
    declaring('source', `generate(context) { const notes = context.score(); ${body}; return notes; }`, { before });
  const passes = `<Repeat>\ncount = 3\nvary = true\n<Probe>\n</Probe>\n</Repeat>`;

  test('code and expressions share one random stream, as in a built-in', async () => {
    const members = `random: true, properties: { e: { type: 'expression', default: 'random()', variables: [] } },
      generate(context) {
        const [notes, e, keyed] = [context.score(), context.compile('e', []), context.randomFor(3)];
        for (let i = 0; i < 200; i++) notes.add({ x: i % 50 ? context.random.integer(1000) : e([]), y: keyed.next() });
        return notes;
      }`;
    const native = new Function(`return { type: 'Probe', kind: 'source', ${members} }`)();
    expect(await notesFrom(declaring('source', members), passes)).toEqual(
      (await render(passes, { types: [native] })).notes,
    );
  });

  test('the stream of a processor carries on from batch to batch', async () => {
    const members = `random: true, properties: {}, noteByNote: () => true,
      process(notes, { random }) { notes.write('x').forEach((_, i, x) => { x[i] = random.next(); }); return notes; }`;
    const native = new Function(`return { type: 'Probe', kind: 'processor', ${members} }`)();
    const mml = `<Probe>\n<Repeat>\ncount = forever\n${NOTE}\n</Repeat>\n</Probe>`;
    const notes = await notesFrom(declaring('processor', members), mml, { until: 20 });
    expect(new Set(notes.map(({ x }) => x)).size).toBe(20);
    expect(notes).toEqual((await render(mml, { types: [native], until: 20 })).notes);
  });

  test('Math.random follows the seed', async () => {
    const text = source('notes.add({ octave: 8 + Math.random() })');
    const first = await octaves(text, passes, { seed: 1 });
    expect(new Set(first).size).toBe(3);
    expect(await octaves(text, passes, { seed: 1 })).toEqual(first);
    expect(await octaves(text, passes, { seed: 2 })).not.toEqual(first);
  });

  test('no clock, variable or global carries anything from one call to the next', async () => {
    const body = `Math.random(); globalThis.seen = (globalThis.seen ?? 0) + 1;
      notes.add({ octave: ++calls + seen + Date.now() + new Date().getTime() })`;
    expect(await octaves(source(body, 'let calls = 0;'), passes)).toEqual([2, 2, 2]);
  });

  test('a running generator sees its properties and children change', async () => {
    const members = '*arrange(context) { for (;;) yield { time: context.properties.gap * context.childCount }; }';
    const context = { properties: { gap: 2 }, childCount: 1 };
    const steps = (await pluginOf(declaring('arranger', members), { trusted })).arrange(context);
    expect(steps.next().value).toEqual({ time: 2 });
    Object.assign(context, { properties: { gap: 5 }, childCount: 3 });
    expect(steps.next(0).value).toEqual({ time: 15 });
  });

  test('an action yields its progress and gives its edit', async () => {
    const members = `properties: { n: { type: 'number', default: 4 } }, matrix: () => [], actions: { double: {
      label: 'Double', *run({ properties }) { yield 0.5; return { properties: { n: properties.n * 2 } }; } } }`;
    const types = new Map([['Probe', await pluginOf(declaring('transform', members), { trusted })]]);
    const { piece } = readMml('<Probe>\n</Probe>', types);
    const steps = new Traverser(types, filesOf()).action(piece, piece.nodes[piece.root].children[0], 'double');
    expect([steps.next().value, steps.next().value]).toEqual([0.5, { properties: { n: '8' } }]);
  });

  test('console.log is a warning at the node', async () => {
    const types = [await pluginOf(source("console.log('count', [1, 2])"), { trusted })];
    const { warnings, score } = await render('<Probe>\n</Probe>', { types });
    expect([warnings, eventsOf(score)]).toEqual([['count [1,2]'], []]);
  });
});
