/** Writes docs/nodes.md from the declarations of the built-in nodes: `npx tsx scripts/reference.ts`. */
import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { NodeType } from '../core/api/node.ts';
import { declarationOf } from '../core/graph/declarations.ts';
import { ROOT } from './folders.ts';
import { referenceText } from './reference-text.ts';

const modules: { default: NodeType }[] = await Promise.all(
  readdirSync(join(ROOT, 'nodes'))
    .map((type) => join(ROOT, 'nodes', type, 'index.ts'))
    .filter((path) => existsSync(path))
    .map((path) => import(pathToFileURL(path).href)),
);
writeFileSync(join(ROOT, 'docs/nodes.md'), referenceText(modules.map((module) => declarationOf(module.default))));
