/** Which npm packages a bundle holds. The bundler begins each module with a comment that names its file. */
import type { Plugin } from 'vite';

/** The folder of the package that holds a file, from the outermost node_modules on. */
const packageOf = (file: string): string[] =>
  file.replaceAll('\\', '/').match(/(?:node_modules\/(?:@[^/]+\/)?[^/]+\/)+/) ?? [];

/** Folders such as `node_modules/react/`. */
export function packagesIn(bundle: string): string[] {
  return [...new Set(bundle.match(/^\t*\/\/ .*/gm)?.flatMap(packageOf))];
}

/** Minifying removes those comments, so a minified build needs this to put back one for each package. */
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
