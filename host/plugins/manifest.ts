/**
 * Which plugins are disabled or trusted. It is kept with the user's settings and not in the plugin folder, so that a
 * folder from someone else cannot vouch for itself.
 */
import { mkdirSync, readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { InputError } from '../../core/graph/problem.ts';
import { userPath } from '../folders.ts';
import { writeWhole } from '../write-whole.ts';

const VERSION = 1;

export interface Standing {
  disabled?: boolean;
  /** The digest of the contents that were trusted. */
  trusted?: string;
}

export const manifestPath = (): string => userPath('plugins.json');

/** A damaged manifest trusts nothing. */
function read(): { version?: unknown; plugins?: Record<string, Standing | null> | null } {
  try {
    return { ...JSON.parse(readFileSync(manifestPath(), 'utf8')) };
  } catch {
    return {};
  }
}

export function standingOf(path: string): Standing {
  const { version, plugins } = read();
  const { disabled, trusted } = (version === VERSION && plugins?.[resolve(path)]) || {};
  return { disabled: disabled === true || undefined, trusted: typeof trusted === 'string' ? trusted : undefined };
}

let writing: Promise<unknown> = Promise.resolve();

export function setStanding(path: string, change: Standing): Promise<void> {
  const written = writing.then(async () => {
    const before = standingOf(path);
    const standing = { ...before, ...change };
    if (JSON.stringify(standing) === JSON.stringify(before)) return;
    const { version, plugins: old } = read();
    if (typeof version === 'number' && version > VERSION)
      throw new InputError(`${manifestPath()} was written by a newer Tacet. Use that one, or delete the file.`);
    const plugins = { ...(version === VERSION && typeof old === 'object' ? old : {}), [resolve(path)]: standing };
    if (!standing.disabled && !standing.trusted) delete plugins[resolve(path)];
    mkdirSync(dirname(manifestPath()), { recursive: true });
    await writeWhole(manifestPath(), [`${JSON.stringify({ version: VERSION, plugins }, null, 2)}\n`]);
  });
  writing = written.catch(() => undefined);
  return written;
}
