/** Telling whether a file still holds what was read from it. */
import { createHash } from 'node:crypto';
import { readFile, stat } from 'node:fs/promises';
import { LIMITS } from '../../core/graph/limits.ts';

const LOOK_MS = 1000;

export const stampOfContents = (contents: Uint8Array | string): string =>
  createHash('sha256').update(contents).digest('hex');

/** Null if there is no ordinary file there that can be read. Touching a file leaves its stamp as it was. */
export async function stampOf(path: string): Promise<string | null> {
  try {
    const status = await stat(path);
    if (!status.isFile()) return null;
    return status.size > LIMITS.fileBytes ? `${status.size} bytes` : stampOfContents(await readFile(path));
  } catch {
    return null;
  }
}

/**
 * Calls `changed` whenever the file's stamp changes, until the function that it returns is called.
 * It polls, because change events are lost on network disks and when a program saves by renaming.
 */
export function watchStamp(path: string, known: string | null, changed: (stamp: string | null) => void): () => void {
  let stamp = known;
  let outward = '';
  let timer: NodeJS.Timeout | undefined = setTimeout(look, LOOK_MS).unref();
  async function look(): Promise<void> {
    const status = await stat(path).catch(() => undefined);
    const now = `${status?.ino} ${status?.size} ${status?.mtimeMs} ${status?.ctimeMs}`;
    const found = now === outward ? stamp : await stampOf(path);
    if (!timer) return;
    if (found !== stamp) changed(found);
    [stamp, outward] = [found, now];
    timer?.refresh();
  }
  return () => {
    clearTimeout(timer);
    timer = undefined;
  };
}
