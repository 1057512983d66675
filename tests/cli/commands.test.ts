import { spawnSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { DIST, ROOT } from '../../scripts/folders.ts';
import { note, tag } from '../support/mml.ts';

const folder = mkdtempSync(join(tmpdir(), 'tacet-commands-'));
afterAll(() => rmSync(folder, { recursive: true }));

/** Every run has a small heap and a deadline, so a refusal that is slow or greedy fails. */
const tacet = (...values) =>
  spawnSync(process.execPath, ['--max-old-space-size=400', join(DIST, 'host/tacet.js'), ...values], {
    cwd: folder,
    encoding: 'utf8',
    timeout: 45_000,
    env: { ...process.env, TACET_HOME: join(folder, 'home') },
  });

function file(name, text) {
  writeFileSync(join(folder, name), text);
  return name;
}

const tuning = (name) => tag('Tuning', `file = ${name}`, note());
const FIFTHS = '! fifths\nFifths\n2\n3/2\n2/1\n';

test('check prints the count, length, range and warnings', () => {
  const { status, stdout, stderr } = tacet(
    'check',
    file('two.mml', tag('Sequence', 'colour = red', note(0, 1, 8), note(0, 1.5, 8.75))),
  );
  expect([status, stdout]).toEqual([0, 'notes: 2\nlength: 2.5 s\npitch range: C4 (octave 8) to A4 (octave 8.75)\n']);
  expect(stderr).toMatch(/^two\.mml:2: warning: Sequence: has no property "colour"/);
});

test('nodes lists every folder of nodes/', () => {
  const folders = readdirSync(join(ROOT, 'nodes')).filter((name) => !name.includes('.'));
  expect(
    JSON.parse(tacet('nodes', '--json').stdout)
      .map(({ type }) => type)
      .sort(),
  ).toEqual(folders.sort());
});

test.each([
  [['check', 'absent.mml'], 1, /^absent\.mml: cannot be read: there is no such file/],
  [['check', '.'], 1, /is a folder/],
  [['chekc'], 2, /Did you mean "check"/],
  [['check'], 2, /missing required argument/],
  [['render', 'a.mml', '--seed', 'x'], 2, /whole number/],
])('%j exits with %i', (values, code, message) => {
  const { status, stderr, stdout } = tacet(...values);
  expect([status, stdout]).toEqual([code, '']);
  expect(stderr).toMatch(message);
});

test('a bad take is reported at its own file and line', () => {
  const { status, stderr } = tacet(
    'render',
    file('wait.mml', tag('Wait')),
    '--input',
    file('bad.take', '\n{"time": "soon"}'),
  );
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^bad\.take:2: "time"/)]);
});

test('a named file is found by its base name in any case, and from another folder after format', () => {
  file('Fifths.SCL', FIFTHS);
  mkdirSync(join(folder, 'elsewhere'));
  expect(tacet('format', file('tuned.mml', tuning('C:\\old\\fifths.scl')), '-o', 'elsewhere/tuned.mml').status).toBe(0);
  expect(readFileSync(join(folder, 'elsewhere/tuned.mml'), 'utf8')).toContain('= ../Fifths.SCL');
  expect(tacet('check', 'elsewhere/tuned.mml')).toMatchObject({ status: 0, stderr: '' });
});

describe('a piece cannot make the host', () => {
  test.skipIf(process.platform === 'win32').each([
    ['read another kind of file', 'secret.txt', /does not end in \.scl/],
    ['follow a link to one', 'link.scl', /link to another kind of file/],
    ['wait on a pipe', 'pipe.scl', /pipe or a device/],
  ])('%s', (_, name, message) => {
    file('secret.txt', 'swordfish\nswordfish\n');
    if (name === 'link.scl') symlinkSync('secret.txt', join(folder, name));
    if (name === 'pipe.scl') spawnSync('mkfifo', [join(folder, name)]);
    const { status, stdout, stderr } = tacet('render', file('prying.mml', tuning(name)));
    expect([status, stderr]).toEqual([1, expect.stringMatching(message)]);
    expect(stdout + stderr).not.toContain('swordfish');
  });

  test('send commands to the terminal', () => {
    const { stderr } = tacet(
      'check',
      file('escape.mml', tag('Group', String.raw`name = "\u001b[2J\u009b2J"`, 'end = never')),
    );
    expect(stderr).toMatch(/must be one of/);
    expect(stderr.trim()).not.toMatch(/\p{Cc}/u);
  });
});

test.each(['Quantize', 'Stretch'])('%s nests up to the limit', (type) => {
  const mml = `${`<${type}>\n`.repeat(999)}${note()}${`\n</${type}>`.repeat(999)}`;
  expect(tacet('check', file('deep.mml', mml))).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('notes: 1\n'),
  });
});

describe('past a limit comes a refusal that names limit and node, and no output', () => {
  const sharing = Array.from({ length: 80 }, (_, i) =>
    tag('Definition', `name = Big ${i}`, i === 0 ? tag('Rest') : Array(2).fill(`<Use symbol = Big ${i - 1}>`)),
  );
  test.each([
    [
      'events',
      tag('Repeat', 'name = Big', 'count = 1e6', tag('Repeat', 'count = 1e6', note())),
      /:1: Repeat "Big": .*limit of 20,000,000/,
    ],
    [
      'visits with no notes',
      tag('Group', sharing, '<Use symbol = Big 79>'),
      /Definition "Big \d+": .*limit of 50,000,000/,
    ],
    ['nesting', '<Group>\n'.repeat(100_000), /:1003: <Group> .*limit of 1,000 levels/],
    ['sound', note(4 * 3600, 1), /4 hours/],
  ])('%s', (_, mml, message) => {
    const { status, stderr } = tacet('render', file('big.mml', mml), '-o', 'big.wav');
    expect([status, stderr, existsSync(join(folder, 'big.wav'))]).toEqual([1, expect.stringMatching(message), false]);
  });

  test('file size', () => {
    truncateSync(join(folder, file('huge.mml', '')), 257 * 2 ** 20);
    expect(tacet('check', 'huge.mml')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/257 MB, past the limit of 256 MB/),
    });
  });
});
