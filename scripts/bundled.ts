/** Which npm packages a bundle holds. Comments in it name them, one to a line. */
import type { Plugin } from 'rolldown';

/** The folder of the package that holds a file, from the outermost node_modules on. */
const packageOf = (file: string): string[] =>
  file.replaceAll('\\', '/').match(/(?:node_modules\/(?:@[^/]+\/)?[^/]+\/)+/) ?? [];

/** Folders such as `node_modules/react/`. */
export function packagesIn(bundle: string): string[] {
  return [...new Set(bundle.match(/^\t*\/\/ .*/gm)?.flatMap(packageOf))];
}

/** Every build needs this: the bundler's own comments leave out inlined modules, and minifying removes them all. */
export const namePackages = (): Plugin => ({
  name: 'name-packages',
  generateBundle(_options, bundle) {
    for (const chunk of Object.values(bundle)) {
      if (chunk.type !== 'chunk') continue;
      // A style sheet leaves no code in its chunk, but its rules and fonts are shipped.
      const kept = chunk.moduleIds.filter((id) => id.endsWith('.css') || chunk.modules[id].renderedLength > 0);
      for (const folder of new Set(kept.flatMap(packageOf))) chunk.code += `\n// ${folder}`;
    }
  },
});
