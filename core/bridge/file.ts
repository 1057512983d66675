/** Opening and saving pieces, and what the editor keeps between runs. Paths are absolute paths of the host. */
import type { Piece } from '../graph/piece.ts';
import type { Problem } from '../graph/problem.ts';

export interface OpenedFile {
  path: string;
  piece: Piece;
  warnings: Problem[];
  /** Only a `tacet` file is saved in place. A `new` one does not exist yet. */
  origin: 'tacet' | 'new' | 'sample' | 'dropped' | 'silence' | 'midi';
  /** Changes with the contents of the file. Null if there is no file. */
  stamp: string | null;
}

/** Where an open piece belongs. */
export interface Whereabouts {
  /** Names its recovery copy. */
  id: string;
  /** What the title bar calls it. */
  name: string;
  /** The file that Save writes, if it has one. */
  path?: string;
  /** The file that its file references are relative to: its own, or the one that it was read from. */
  base?: string;
  /** Of `path` when it was last read or written. */
  stamp: string | null;
  /** What is typed in the MML panel, while that cannot be read and so is not in the piece. */
  draft?: string;
}

export interface RecoveryCopy extends Whereabouts {
  /** When it was written, in milliseconds since 1970. */
  time: number;
}

export interface Sample {
  path: string;
  title: string;
  description: string;
  /** The types of its nodes, each once. */
  types: string[];
}

export interface Folder {
  path: string;
  parent?: string;
  entries: { name: string; path: string; folder: boolean }[];
}

export interface Start {
  /** The file named on the command line, or else the sample to open on. */
  file: string;
  preferences: Record<string, unknown>;
  /** Folders to offer in the file dialog; the first is where it starts. */
  places: { name: string; path: string }[];
}

export interface FileCalls {
  start(): Start;
  setPreference(key: string, value: unknown): void;
  recentFiles(): string[];
  samples(): Sample[];

  openFile(path: string): OpenedFile;
  /** Returns the new stamp, or null without writing if the file is there and its stamp is not `expected`. */
  saveFile(path: string, text: string, expected?: string | null): string | null;
  /** Sends `fileChanged` when the stamp of this file is no longer the one given. */
  watchFile(path: string | undefined, stamp: string | null): void;
  /** Where the files that a piece at `base` names are; null for those that are missing. */
  locateFiles(base: string | undefined, names: string[]): (string | null)[];

  /** For .mml files only. */
  readText(path: string): string;
  writeText(path: string, text: string): void;
  /** Keeps a file that was dropped on a browser, which does not tell its path, and returns the path of the copy. */
  storeDropped(name: string, bytes: Uint8Array): string;

  listFolder(path: string): Folder;
  makeFolder(path: string): void;
  /** What a name typed in the file dialog means in this folder. */
  inspectPath(folder: string, name: string): { path: string; kind: 'file' | 'folder' | 'nothing' };

  /** Keeps a recovery copy of the piece as last sent. */
  keepCopy(whereabouts: Whereabouts): void;
  dropCopy(id: string): void;
  /** The copies that no open window owns, newest first. */
  recoveryCopies(): RecoveryCopy[];
  readCopy(id: string): Piece;
}

export interface FileEvents {
  fileChanged: { path: string; stamp: string | null };
  /** Something that the host does by itself has failed, such as keeping a recovery copy. */
  trouble: string;
}
