/** Reading and writing the files of pieces for the editor. */
import { existsSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { basename, dirname, sep } from 'node:path';
import type { OpenedFile } from '../../core/bridge/file.ts';
import { LIMITS } from '../../core/graph/limits.ts';
import { emptyPiece } from '../../core/graph/piece.ts';
import { InputError, messageOf } from '../../core/graph/problem.ts';
import { decode } from '../../core/mml/decode.ts';
import { userPath } from '../folders.ts';
import { readPieceFile } from '../piece-file.ts';
import { readWhole } from '../read-whole.ts';
import { writeWhole } from '../write-whole.ts';
import { isSample } from './samples.ts';
import { stampOf, stampOfContents } from './stamp.ts';

export const isMml = (path: string): boolean => /\.mml$/i.test(path);

function cannotOpen(path: string, error: unknown): InputError {
  const line = error instanceof InputError && error.place.line ? `, line ${error.place.line}` : '';
  const reason = messageOf(error)
    .replace(/^cannot be read: /, '')
    .replace(/^is /, 'this file is ');
  return new InputError(`Cannot open ${basename(path)}${line}: ${reason}`);
}

export async function openFile(path: string, plugins: string, mayBeNew: boolean): Promise<OpenedFile> {
  if (mayBeNew && isMml(path) && !existsSync(path) && existsSync(dirname(path)))
    return { path, piece: emptyPiece(), warnings: [], origin: 'new', stamp: null };
  try {
    // The stamp is taken first: if the file changes in between, that is noticed as a later change.
    const stamp = await stampOf(path);
    const { piece, warnings, dialect } = await readPieceFile(path, plugins);
    const origin = (await isSample(path)) ? 'sample' : path.startsWith(userPath('dropped') + sep) ? 'dropped' : dialect;
    return { path, piece, warnings, stamp, origin };
  } catch (error) {
    throw cannotOpen(path, error);
  }
}

export async function saveFile(path: string, text: string, expected?: string | null): Promise<string | null> {
  if (Buffer.byteLength(text) > LIMITS.fileBytes)
    throw new InputError(
      `Cannot save: the piece is past the limit of ${LIMITS.fileBytes / 2 ** 20} MB for a file. Remove some notes.`,
    );
  const found = expected === undefined ? null : await stampOf(path);
  if (found !== null && found !== expected) return null;
  await writeWhole(path, [text]);
  return stampOfContents(text);
}

export function checkMml(path: string): string {
  if (!isMml(path)) throw new InputError(`${basename(path)} is not an .mml file. Choose one that is.`);
  return path;
}

export async function readText(path: string): Promise<string> {
  checkMml(path);
  try {
    return decode(readWhole(path)).text;
  } catch (error) {
    throw cannotOpen(path, error);
  }
}

/** The folder is named by the contents, so a file dropped twice is kept once and no other is replaced. */
export async function storeDropped(name: string, bytes: Uint8Array): Promise<string> {
  const path = userPath('dropped', stampOfContents(bytes).slice(0, 12), name.replace(/[\\/:]|^\.+/g, '_') || 'file');
  await mkdir(dirname(path), { recursive: true });
  await writeWhole(path, [bytes]);
  return path;
}
