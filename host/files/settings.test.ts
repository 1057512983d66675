import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { temporaryHome } from '../../tests/support/home.ts';
import { addRecent, readSettings, storePreference } from './settings.ts';

const DEFAULTS = { version: 1, preferences: {}, recent: [] };

test('changes made at once are all kept, with a version', async () => {
  const home = temporaryHome();
  await Promise.all([storePreference('theme', 'dark'), addRecent('/a.mml'), storePreference('snap', 4)]);
  const stored = JSON.parse(readFileSync(join(home, 'settings.json'), 'utf8'));
  expect(stored).toEqual({ version: 1, preferences: { theme: 'dark', snap: 4 }, recent: ['/a.mml'] });
});

test('the ten latest files are listed, each once', async () => {
  temporaryHome();
  for (const number of [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 5]) void addRecent(`/${number}`);
  expect((await readSettings()).recent.join('')).toBe('/5/11/10/9/8/7/6/4/3/2');
});

test.each(['', '{"version": 1, "prefer', 'null', '[]', '\0\0\0', '{"version": "one"}'])(
  '%j gives the defaults, and is kept aside',
  async (text) => {
    const home = temporaryHome();
    writeFileSync(join(home, 'settings.json'), text);
    expect(await readSettings()).toEqual(DEFAULTS);
    expect(readFileSync(join(home, 'settings.damaged.json'), 'utf8')).toBe(text);
  },
);

test('one damaged part costs only that part, and what a later version stored survives a change', async () => {
  const home = temporaryHome();
  writeFileSync(join(home, 'settings.json'), '{"version": 2, "preferences": {"a": 1}, "recent": 7, "later": true}');
  await storePreference('b', 2);
  expect(await readSettings()).toEqual({ version: 2, preferences: { a: 1, b: 2 }, recent: [], later: true });
});

test.each(['utf8', 'utf16le'])(
  'settings edited by hand and saved as %s with a byte-order mark are read',
  async (encoding) => {
    writeFileSync(join(temporaryHome(), 'settings.json'), '\ufeff{"version": 1,\r\n"recent": ["/é.mml"]}', encoding);
    expect((await readSettings()).recent).toEqual(['/é.mml']);
  },
);

test('settings that cannot be stored stop nothing', async () => {
  mkdirSync(join(temporaryHome(), 'settings.json'));
  await storePreference('a', 1);
  expect(await readSettings()).toEqual(DEFAULTS);
});
