import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import type { FileCalls } from '../../core/bridge/file.ts';
import type { Handlers } from '../../core/bridge/index.ts';
import { messageOf } from '../../core/graph/problem.ts';
import { readMml } from '../../core/mml/read.ts';
import { findBeside } from '../file-source.ts';
import { inspectPath, listFolder, makeFolder, places } from '../files/browse.ts';
import { checkMml, openFile, readText, saveFile, storeDropped } from '../files/open.ts';
import { CopyKeeper, orphanedCopies, textOfCopy } from '../files/recovery.ts';
import { FIRST_SAMPLE, listSamples } from '../files/samples.ts';
import { addRecent, readSettings, storePreference, takeDamagedSettings } from '../files/settings.ts';
import { watchStamp } from '../files/stamp.ts';
import { loadNodeTypes } from '../node-types.ts';
import type { Session } from '../session.ts';
import { writeWhole } from '../write-whole.ts';

export function fileHandlers(session: Session): Handlers<FileCalls> {
  const { plugins } = session;
  const keeper = new CopyKeeper((error) =>
    session.emit('trouble', `No recovery copy is being kept, so save often: ${messageOf(error)}`),
  );
  let stopWatching: (() => void) | undefined;
  session.onClose(() => stopWatching?.());
  session.onClose(() => keeper.release());
  session.onClose(readSettings);

  return {
    async start() {
      const { preferences } = await readSettings();
      const damaged = takeDamagedSettings();
      if (damaged)
        session.emit(
          'trouble',
          `Your settings could not be read, so the defaults are in use. The old ones are kept as ${damaged}.`,
        );
      return { file: session.file ?? FIRST_SAMPLE, preferences, places: places() };
    },
    setPreference: storePreference,
    recentFiles: async () => (await readSettings()).recent.filter((path) => existsSync(path)),
    samples: async () => listSamples(await loadNodeTypes({ plugins })),

    async openFile(path) {
      const opened = await openFile(path, plugins, path === session.file);
      if (!['sample', 'new', 'dropped'].includes(opened.origin)) void addRecent(path);
      return opened;
    },

    async saveFile(path, text, expected) {
      const stamp = await keeper.duringSave(() => saveFile(path, text, expected));
      if (stamp) void addRecent(path);
      return stamp;
    },

    watchFile(path, known) {
      stopWatching?.();
      if (path) stopWatching = watchStamp(path, known, (stamp) => session.emit('fileChanged', { path, stamp }));
    },

    locateFiles: (base, names) => names.map((name) => findBeside(base ? dirname(base) : process.cwd(), name) ?? null),

    readText,
    writeText: (path, text) => writeWhole(checkMml(path), [text]),
    storeDropped,
    listFolder,
    makeFolder,
    inspectPath,

    keepCopy: (whereabouts) => keeper.keep(whereabouts, session.piece),
    dropCopy: (id) => keeper.drop(id),
    recoveryCopies: orphanedCopies,
    readCopy: async (id) => readMml(await textOfCopy(id), await loadNodeTypes({ plugins })).piece,
  };
}
