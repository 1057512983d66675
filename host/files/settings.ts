/** The composer's preferences and recent files, in one file that every window shares. */
import { mkdir, readFile, rename } from 'node:fs/promises';
import { z } from 'zod';
import { decode } from '../../core/mml/decode.ts';
import { userPath } from '../folders.ts';
import { writeWhole } from '../write-whole.ts';

const VERSION = 1;
const MOST_RECENT = 10;

const STORED = z.looseObject({
  version: z.int().min(1),
  preferences: z.record(z.string(), z.unknown()).catch({}),
  recent: z.array(z.string()).catch([]),
});
type Stored = z.infer<typeof STORED>;

const settingsPath = (): string => userPath('settings.json');

/** Changes are made one at a time, each to the file as it then is, so that two windows keep each other's. */
let lastChange: Promise<unknown> = Promise.resolve();

let keptAside: string | undefined;

/** Where a damaged file has been kept since this was last asked, if one has. */
export function takeDamagedSettings(): string | undefined {
  const path = keptAside;
  keptAside = undefined;
  return path;
}

async function read(): Promise<Stored> {
  const defaults = { version: VERSION, preferences: {}, recent: [] };
  const bytes = await readFile(settingsPath()).catch(() => undefined);
  if (!bytes) return defaults;
  try {
    return STORED.parse(JSON.parse(decode(bytes).text));
  } catch {
    const aside = userPath('settings.damaged.json');
    keptAside = await rename(settingsPath(), aside).then(
      () => aside,
      () => keptAside,
    );
    return defaults;
  }
}

/** Never fails: a missing or damaged file gives the defaults. */
export const readSettings = (): Promise<Stored> => lastChange.then(read);

/** Settings that cannot be stored last only for this run, which is no reason to stop the composer. */
function change(edit: (stored: Stored) => Partial<Stored>): Promise<void> {
  const done = readSettings()
    .then(async (stored) => {
      await mkdir(userPath(), { recursive: true });
      await writeWhole(settingsPath(), [JSON.stringify({ ...stored, ...edit(stored) }, null, 2), '\n']);
    })
    .catch(() => undefined);
  lastChange = done;
  return done;
}

export const storePreference = (key: string, value: unknown): Promise<void> =>
  change(({ preferences }) => ({ preferences: { ...preferences, [key]: value } }));

export const addRecent = (path: string): Promise<void> =>
  change(({ recent }) => ({ recent: [path, ...recent.filter((other) => other !== path)].slice(0, MOST_RECENT) }));
