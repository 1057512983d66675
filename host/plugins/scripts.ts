/** A plugin's files as scripts. Types are stripped and imports rewritten, and every line stays where it was. */
import { posix } from 'node:path';
import { transform } from 'sucrase';
import { InputError, messageOf } from '../../core/graph/problem.ts';
import { type Contents, SCRIPT_EXTENSIONS, textOf } from './contents.ts';

export class Scripts {
  /** Files go by the names that errors show: `wobble.js`, or `Wobble/lib/scale.ts` in a folder. */
  readonly entry: string;
  private readonly files: Map<string, Uint8Array>;
  private readonly scripts = new Map<string, string>();

  constructor(private readonly contents: Contents) {
    const shown = (file: string): string => (contents.isFolder ? `${contents.name}/${file}` : file);
    this.entry = shown(contents.entry);
    this.files = new Map([...contents.files].map(([file, bytes]) => [shown(file), bytes]));
  }

  resolve(from: string, name: string): string {
    if (!name.startsWith('.'))
      throw new InputError(
        `it imports ${JSON.stringify(name)}, but a plugin can import only 'tacet/plugin' and its own files. Bundle any library into it.`,
      );
    const path = posix.join(posix.dirname(from), name);
    const endings = [...SCRIPT_EXTENSIONS, ...SCRIPT_EXTENSIONS.map((extension) => `/index${extension}`)];
    const found = [path, path.replace(/\.js$/, '.ts'), ...endings.map((ending) => path + ending)].find((file) =>
      this.files.has(file),
    );
    if (found) return found;
    const advice = this.contents.isFolder ? 'Check the name.' : 'Put its files in a folder, and install that.';
    throw new InputError(`it imports ${JSON.stringify(name)}, which is not one of its files. ${advice}`);
  }

  scriptOf(file: string): string {
    if (!this.scripts.has(file))
      this.scripts.set(file, `(function (exports, require, module) {${this.bodyOf(file)}\n})`);
    return this.scripts.get(file) as string;
  }

  private bodyOf(file: string): string {
    const text = textOf(this.files.get(file)).replace(/\r\n?/g, '\n').replace(/^#!/, '//');
    if (file.endsWith('.json')) return `module.exports = JSON.parse(${JSON.stringify(text)});`;
    try {
      const transforms = /\.ts$/i.test(file) ? (['typescript', 'imports'] as const) : (['imports'] as const);
      return transform(text, { transforms: [...transforms], disableESTransforms: true }).code;
    } catch (error) {
      const line = (error as { loc?: { line: number } }).loc?.line ?? 1;
      const message = messageOf(error).replace(/ \(\d+:\d+\)$/, '');
      return `${'\n'.repeat(line - 1)}throw new SyntaxError(${JSON.stringify(message)});`;
    }
  }

  /** The innermost `file:line` of a stack trace that is the plugin's own. */
  placeIn(stack: string): string | undefined {
    for (const frame of stack.split('\n', 200)) {
      const [, before, line] = /^(\s+at .*?):(\d+)(:\d+)?\)?$/.exec(frame.slice(0, 1000)) ?? [];
      const file = [...this.files.keys()].find((name) => before?.endsWith(`(${name}`) || before?.endsWith(` ${name}`));
      if (file) return `${file}:${line}`;
    }
    return undefined;
  }
}
