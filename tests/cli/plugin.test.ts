import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, expect, test } from 'vitest';
import { builtPath } from '../../host/folders.ts';
import { temporaryHome } from '../support/home.ts';

let home: string;
beforeEach(() => {
  home = temporaryHome();
});

const tacet = (...values) =>
  spawnSync(process.execPath, [builtPath('host', 'tacet.js'), ...values, '--plugins', 'some/where'], {
    cwd: home,
    env: { ...process.env, INIT_CWD: home },
    encoding: 'utf8',
  });
const put = (name, text) => writeFileSync(join(home, name), text);
const over = (type) => `<${type}>\n<Note [144 1 0 1 8 70 0 0 0 0 1]>\n</${type}>`;
const octaveIn = (file) => JSON.parse(tacet('render', file).stdout).notes[0][4];

test('a new plugin installs, renders, is listed and is removed', () => {
  put('a.mml', over('Fifth'));
  expect(tacet('plugin', 'new', 'Fifth', '-o', 'fifth.ts').status).toBe(0);
  expect(tacet('plugin', 'new', 'Other', '-o', 'fifth.ts').stderr).toContain('exists already');
  expect(tacet('plugin', 'install', 'fifth.ts').status).toBe(0);
  expect(octaveIn('a.mml')).toBeCloseTo(8 + 7 / 12, 12);
  expect(tacet('plugin', 'list').stdout).toMatch(/^Fifth +1\.0\.0 .* sandboxed .*fifth\.ts\n$/);
  expect(tacet('plugin', 'remove', 'Fifth').status).toBe(0);
  expect(readdirSync(join(home, 'some/where'))).toEqual([]);
  expect(tacet('render', 'a.mml')).toMatchObject({ status: 1, stderr: expect.stringMatching(/^a\.mml:1: .*Fifth/) });
});

test('a renamed built-in works as it is, beside a plugin that loops at load', () => {
  put('index.js', readFileSync(builtPath('nodes/Quantize/index.js'), 'utf8').replace('"Quantize"', '"Rounding"'));
  put('a.mml', over('Rounding').replace(' 8 ', ' 8.01 '));
  expect(tacet('plugin', 'install', 'index.js').stdout).toContain('Rounding.js');
  put('some/where/Loop.js', 'for (;;);');
  expect(octaveIn('a.mml')).toBe(8);
  const types = JSON.parse(tacet('nodes', '--json').stdout).map(({ type }) => type);
  expect(types).toEqual(expect.arrayContaining(['Quantize', 'Rounding']));
});
