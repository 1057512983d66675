/** A recovery copy of each piece with unsaved changes, kept in the user's folder and never in the piece's own. */
import { mkdir, readdir, readFile, rm, stat, utimes } from 'node:fs/promises';
import { z } from 'zod';
import type { RecoveryCopy, Whereabouts } from '../../core/bridge/file.ts';
import type { Piece } from '../../core/graph/piece.ts';
import { InputError } from '../../core/graph/problem.ts';
import { writeMml } from '../../core/mml/write.ts';
import { userPath } from '../folders.ts';
import { writeWhole } from '../write-whole.ts';
import { stampOf, stampOfContents } from './stamp.ts';

const VERSION = 1;
/** The least time between two copies. A large piece is given ten times as long as its last copy took. */
const PAUSE_MS = 300;
/** A window touches its copy this often. One not touched for several beats is an orphan, whoever has that process id now. */
const BEAT_MS = 10_000;
const ID = /^[\w-]{1,64}$/;

const STORED = z.object({
  version: z.literal(VERSION),
  /** The process whose window has the piece open, if any. */
  owner: z.int().positive().nullable(),
  time: z.number(),
  name: z.string(),
  path: z.string().optional(),
  base: z.string().optional(),
  stamp: z.string().nullable(),
  mml: z.string(),
  draft: z.string().optional(),
});
type Stored = z.infer<typeof STORED>;

function copyPath(id: string): string {
  if (!ID.test(id)) throw new InputError(`${JSON.stringify(id)} names no recovery copy.`);
  return userPath('recovery', `${id}.json`);
}

/** Writes and removals happen in order, and reads wait for them. */
let lastTask: Promise<unknown> = Promise.resolve();

function inTurn<T>(task: () => Promise<T>): Promise<T> {
  const done = lastTask.then(task);
  lastTask = done.catch(() => undefined);
  return done;
}

/** The keeper of each copy that belongs to a window of this process. */
const keepers = new Map<string, CopyKeeper>();

const readStored = async (id: string): Promise<Stored> =>
  STORED.parse(JSON.parse(await readFile(copyPath(id), 'utf8')));

async function isOwned(id: string, owner: number | null): Promise<boolean> {
  if (keepers.has(id)) return true;
  if (owner === null || owner === process.pid) return false;
  try {
    process.kill(owner, 0);
  } catch {
    return false;
  }
  // In a container a killed process may never be collected, and then still answers.
  if (/^State:\s+Z/m.test(await readFile(`/proc/${owner}/status`, 'utf8').catch(() => ''))) return false;
  return Date.now() - (await stat(copyPath(id))).mtimeMs < 4 * BEAT_MS;
}

/** Copies that are damaged, or from a later version, are left where they are and not offered. */
export function orphanedCopies(): Promise<RecoveryCopy[]> {
  return inTurn(async () => {
    const copies: RecoveryCopy[] = [];
    for (const file of await readdir(userPath('recovery')).catch(() => [])) {
      const id = file.replace(/\.json$/, '');
      const stored = await readStored(id).catch(() => undefined);
      if (!stored || (await isOwned(id, stored.owner).catch(() => true))) continue;
      const { name, path, base, stamp, time, mml, draft } = stored;
      const isSaved = path && draft === undefined && (await stampOf(path)) === stampOfContents(mml);
      if (isSaved) await rm(copyPath(id), { force: true }).catch(() => undefined);
      else copies.push({ id, name, path, base, stamp, time, draft });
    }
    return copies.sort((a, b) => b.time - a.time);
  });
}

export const textOfCopy = (id: string): Promise<string> =>
  inTurn(() => readStored(id)).then(
    ({ mml }) => mml,
    () => Promise.reject(new InputError('That recovery copy is gone. Another window may have restored it.')),
  );

/** Keeps the copy of one window's piece. */
export class CopyKeeper {
  private latest?: { whereabouts: Whereabouts; piece: Piece; time: number };
  private written?: object;
  private pause?: NodeJS.Timeout;
  private failing = false;
  private readonly beat = setInterval(() => {
    if (this.latest) utimes(copyPath(this.latest.whereabouts.id), new Date(), new Date()).catch(() => undefined);
  }, BEAT_MS).unref();

  /** `onFailure` is told once, and not again until a copy has succeeded. */
  constructor(private readonly onFailure: (error: unknown) => void) {}

  keep(whereabouts: Whereabouts, piece: Piece): void {
    copyPath(whereabouts.id);
    this.latest = { whereabouts, piece, time: Date.now() };
    keepers.set(whereabouts.id, this);
    this.pause ??= setTimeout(() => this.catchUp());
  }

  /** The copy is gone by the time that a save is answered, unless it holds more than was saved. */
  async duringSave(save: () => Promise<string | null>): Promise<string | null> {
    const saved = this.latest;
    const stamp = await save();
    if (stamp && saved && saved === this.latest && saved.whereabouts.draft === undefined)
      await this.drop(saved.whereabouts.id).catch(() => undefined);
    return stamp;
  }

  /** Also for an orphan. */
  drop(id: string): Promise<void> {
    if (this.latest?.whereabouts.id === id) this.latest = undefined;
    keepers.delete(id);
    return inTurn(() => rm(copyPath(id), { force: true }));
  }

  /** Writes the last state and leaves the copy as an orphan, unless the window has come back on a new connection. */
  async release(): Promise<void> {
    clearInterval(this.beat);
    clearTimeout(this.pause);
    const id = this.latest?.whereabouts.id;
    const isMine = id !== undefined && keepers.get(id) === this && keepers.delete(id);
    const done = isMine ? this.write(null) : lastTask;
    this.latest = undefined;
    await done;
  }

  private async catchUp(): Promise<void> {
    if (!this.latest || this.latest === this.written || keepers.get(this.latest.whereabouts.id) !== this) {
      this.pause = undefined;
      return;
    }
    const started = performance.now();
    const writing = this.write(process.pid);
    const cost = performance.now() - started;
    await writing;
    this.pause = setTimeout(() => this.catchUp(), Math.max(PAUSE_MS, 10 * cost)).unref();
  }

  private async write(owner: number | null): Promise<void> {
    if (!this.latest) return;
    this.written = this.latest;
    const { whereabouts, piece, time } = this.latest;
    const { id, name, path, base, stamp, draft } = whereabouts;
    try {
      const stored: Stored = { version: VERSION, owner, time, name, path, base, stamp, draft, mml: writeMml(piece) };
      const text = JSON.stringify(stored);
      await inTurn(async () => {
        await mkdir(userPath('recovery'), { recursive: true, mode: 0o700 });
        await writeWhole(copyPath(id), [text]);
      });
      this.failing = false;
    } catch (error) {
      if (!this.failing) this.onFailure(error);
      this.failing = true;
    }
  }
}
