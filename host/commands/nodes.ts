import { declarationOf } from '../../core/graph/declarations.ts';
import { loadNodeTypes } from '../node-types.ts';

export async function nodes({ json, plugins }: { json?: boolean; plugins: string }): Promise<void> {
  const declarations = [...(await loadNodeTypes({ plugins })).values()].map(declarationOf);
  if (json) {
    console.log(JSON.stringify(declarations, null, 2));
    return;
  }
  const width = Math.max(...declarations.map(({ type }) => type.length));
  for (const category of [...new Set(declarations.map((declaration) => declaration.category))].sort()) {
    console.log(category);
    for (const { type, description } of declarations.filter((declaration) => declaration.category === category)) {
      console.log(`  ${type.padEnd(width)}  ${description}`);
    }
  }
}
