import { existsSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { csoundModule } from '../../tests/support/sound.ts';
import { tryOrchestra } from './trial.ts';

const tried = (orchestra, tables = '') => tryOrchestra(csoundModule, { orchestra, tables });

test('a sound orchestra has no problems', () => {
  expect(tried('instr 1\nout oscili:a(1000, 440, 1)\nendin', 'f 1 0 64 10 1')).toEqual({
    playable: true,
    problems: [],
  });
});

test.each([
  ['instr 1\r\n\r\na1 oscl 1, 2\r\nendin', 3, /unexpected “oscl”/],
  ['instr 1\n/* two\nlines */\nout a2\nendin', 4, /'a2' used before defined/],
  ['instr 1\ni1 oscili "a", 2\nendin', 2, /opcode entry for 'oscili'/],
  ['instr 1\na1 oscili 1, 2\n', 2, /endin missing/],
  ['instr 1\na1 oscili 1, \\\n 2\nout a2\nendin', 4, /'a2'/],
  ['instr 1\ni1 = 2\ni1 = amp(min(1, 2))\nendin', 3, /syntax error/],
  ['instr 1\n/* open\nendin', 2, /never closed/],
  ['instr 1\n\na1 oscili 1, 2, 77\nendin', 3, /instr 1, oscili: Invalid ftable no. 77$/],
])('%j has an error at line %i', (orchestra, line, message) => {
  expect(tried(orchestra)).toEqual({
    playable: false,
    problems: [{ property: 'orchestra', line, message: expect.stringMatching(message) }],
  });
});

test('errors in the tables are placed there', () => {
  expect(tried('instr 1\nendin', 'f 1 0 64 10 1\nf 3 0 64 99 1').problems).toMatchObject([
    { property: 'tables', line: 2 },
  ]);
  expect(tried('instr 1\nendin', 'f 1 0 [64 + 10 1')).toMatchObject({
    playable: false,
    problems: [{ property: 'tables' }],
  });
});

test('an orchestra can neither write a file, read one nor run a command', () => {
  const path = join(tmpdir(), `tacet-orchestra-${process.pid}.txt`);
  for (const line of [
    `fprints "${path}", "a"`,
    `i1 system_i 1, "touch ${path}"`,
    `a1 diskin2 "${import.meta.filename}"`,
  ])
    expect(tried(`instr 1\n${line}\nendin`)).toMatchObject({ playable: false, problems: [{ line: 2 }] });
  expect(existsSync(path)).toBe(false);
});
