import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { declarationOf } from '../core/graph/declarations.ts';
import { loadTypes } from '../tests/support/render.ts';
import { ROOT } from './folders.ts';
import { referenceText } from './reference-text.ts';

test('docs/nodes.md is current; if not, run npx tsx scripts/reference.ts', async () => {
  const declarations = [...(await loadTypes()).values()].map(declarationOf);
  expect(readFileSync(join(ROOT, 'docs/nodes.md'), 'utf8').replaceAll('\r\n', '\n')).toBe(referenceText(declarations));
});
