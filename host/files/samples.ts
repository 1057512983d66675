import { readdir, readFile, realpath } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import type { Declared } from '../../core/api/node.ts';
import type { Sample } from '../../core/bridge/file.ts';
import { PIECE } from '../../core/graph/piece.ts';
import { settingsOf } from '../../core/graph/settings.ts';
import { openMml } from '../../core/mml/open.ts';
import { SAMPLES_FOLDER } from '../folders.ts';

/** The editor opens on this one. */
export const FIRST_SAMPLE = join(SAMPLES_FOLDER, 'pange-lingua-canon.mml');

/** The gallery starts with this one, which is written for a newcomer. */
const SIMPLEST = 'first-piece.mml';

export async function isSample(path: string): Promise<boolean> {
  const real = (folder: string): Promise<string> => realpath(folder).catch(() => folder);
  return (await real(dirname(path))) === (await real(SAMPLES_FOLDER));
}

/** The smallest graphs first, since they are the ones to learn from. A file that cannot be read is left out. */
export async function listSamples(declarations: ReadonlyMap<string, Declared>): Promise<Sample[]> {
  const found: (Sample & { size: number })[] = [];
  for (const name of (await readdir(SAMPLES_FOLDER)).filter((file) => file.endsWith('.mml')).sort()) {
    const path = join(SAMPLES_FOLDER, name);
    const opened = await readFile(path)
      .then((bytes) => openMml(bytes, declarations))
      .catch(() => undefined);
    if (!opened) continue;
    const { title, description } = settingsOf(opened.piece);
    const types = Object.values(opened.piece.nodes)
      .map(({ type }) => type)
      .filter((type) => type !== PIECE);
    found.push({
      path,
      title: title || basename(name, '.mml'),
      description,
      types: [...new Set(types)],
      size: name === SIMPLEST ? 0 : types.length,
    });
  }
  return found.sort((a, b) => a.size - b.size).map(({ size: _, ...sample }) => sample);
}
