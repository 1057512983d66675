/** The host's paths, which are those of Windows or of Unix, as far as the page needs to understand them. */

const isWindows = (path: string): boolean => /^([a-z]:[\\/]|\\\\)/i.test(path);

export const isAbsolute = (path: string): boolean => path.startsWith('/') || isWindows(path);

const partsOf = (path: string): string[] => path.split(isWindows(path) ? /[\\/]/ : '/');

export const fileNameOf = (path: string): string => partsOf(path).at(-1) ?? '';

export const folderOf = (path: string): string => path.slice(0, -fileNameOf(path).length || undefined);

export const withoutExtension = (name: string): string => name.replace(/(?<=.)\.[^.]*$/, '');

/** How a piece saved at `piecePath` names the file at `path`: relative and with `/`, unless it is on another drive. */
export function referenceTo(path: string, piecePath: string | undefined): string {
  if (!piecePath || !isAbsolute(path)) return path;
  const from = partsOf(piecePath).slice(0, -1);
  const to = partsOf(path);
  const fold = (part: string): string => (isWindows(path) ? part.toLowerCase() : part);
  let shared = 0;
  while (shared < from.length && shared < to.length - 1 && fold(from[shared]) === fold(to[shared])) shared++;
  // A network share's root is its first four parts: two empty ones, the server and the share.
  if (shared < (path.startsWith('\\\\') ? 4 : 1)) return path;
  return [...from.slice(shared).map(() => '..'), ...to.slice(shared)].join('/');
}

/** The file that `reference` means in a piece saved at `piecePath`. */
export function resolveReference(reference: string, piecePath: string | undefined): string {
  if (!piecePath || isAbsolute(reference)) return reference;
  const parts = partsOf(piecePath).slice(0, -1);
  for (const part of reference.split(/[\\/]/)) {
    if (part === '..' && parts.length > 1) parts.pop();
    else if (part !== '.' && part !== '..') parts.push(part);
  }
  return parts.join(isWindows(piecePath) ? '\\' : '/');
}
