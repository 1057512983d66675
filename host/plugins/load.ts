/** From a plugin's files to its node type. This module and all that it needs are loaded only when a plugin is. */
import type { NodeType } from '../../core/api/node.ts';
import { type Contents, textsOf } from './contents.ts';
import { checkDeclaration } from './declaration.ts';
import { nativeEngines } from './engine.ts';
import { Budget, PLUGIN_LIMITS } from './limits.ts';
import { proxyOf } from './proxy.ts';
import { sandboxEngines } from './quickjs.ts';
import { Runner } from './runner.ts';
import { Scripts } from './scripts.ts';

/** A node that draws without declaring `random` would have no seed, and its cached notes would outlast the piece's. */
const DRAWS = /\.random(For)?\b|[{,]\s*random(For)?\s*[,}]/;

/** Throws an InputError that starts with the plugin's file. */
export async function loadPlugin(contents: Contents, isTrusted = false): Promise<NodeType> {
  const runner = new Runner(isTrusted ? nativeEngines : await sandboxEngines(), new Scripts(contents));
  const room = runner.enter();
  try {
    const checked = runner.call(room, {
      request: { name: 'declare', values: [] },
      budget: new Budget(PLUGIN_LIMITS.loadSeconds),
      check: (value) => checkDeclaration(value, isTrusted),
    });
    runner.type = checked.declared.type;
    if (textsOf(contents).some((text) => DRAWS.test(text))) checked.declared.random ??= true;
    return proxyOf(checked, runner);
  } finally {
    runner.leave(room);
  }
}
