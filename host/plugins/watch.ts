/** Notices changes to the plugin folder. It looks rather than listens, since the folder may not exist yet. */
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { filesIn } from './contents.ts';
import { pluginFiles } from './installed.ts';
import { manifestPath } from './manifest.ts';

const LOOK_MS = 400;

function stampOf(path: string): string {
  try {
    const status = statSync(path);
    if (!status.isDirectory()) return `${path} ${status.size} ${status.mtimeMs} ${status.ctimeMs}`;
    return [path, ...filesIn(path).map((file) => stampOf(join(path, file)))].join('\n');
  } catch {
    return path;
  }
}

/** `look` looks at once, for a change that the caller has just made. */
export function watchPlugins(folder: string, onChange: () => void): { look(): void; stop(): void } {
  const stamp = (): string =>
    [manifestPath(), ...pluginFiles(folder).map((file) => join(folder, file))].map(stampOf).join('\n');
  let known = stamp();
  const look = (): void => {
    const before = known;
    known = stamp();
    if (known !== before) onChange();
  };
  const timer = setInterval(look, LOOK_MS).unref();
  return { look, stop: () => clearInterval(timer) };
}
