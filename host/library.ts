/** What `import … from 'tacet'` gives. Its names are kept for ever, and its types may mention only core/api. */
import { join, resolve } from 'node:path';
import type { Score } from '../core/api/score.ts';
import { FORMAT_EXTENSIONS, formatOf } from '../core/export/format-names.ts';
import { nodeLabel } from '../core/graph/piece.ts';
import { type Problem as Found, InputError, isError, problemOf } from '../core/graph/problem.ts';
import { settingsOf } from '../core/graph/settings.ts';
import { lineOf } from '../core/mml/lines.ts';
import { openMml } from '../core/mml/open.ts';
import { ScoreTable } from '../core/score/table.ts';
import { firstNotFinite } from '../core/traverse/checks.ts';
import { Traverser } from '../core/traverse/traverser.ts';
import { protectFiles, protectNamedFiles } from './export/protect-sources.ts';
import { writeExport } from './export/write-export.ts';
import { filesBeside } from './file-source.ts';
import { userPath } from './folders.ts';
import { loadNodeTypes } from './node-types.ts';
import { type OpenedFile, readPieceFile } from './piece-file.ts';
import { readTakeFile } from './take-file.ts';

export type { Score } from '../core/api/score.ts';
export { DIMENSIONS, type Dimension } from '../core/api/space.ts';

/** An error or a warning. The message says what is wrong and what to do. */
export interface Problem {
  readonly message: string;
  readonly file?: string;
  /** From 1. */
  readonly line?: number;
  /** The node, as the editor labels it. */
  readonly node?: string;
}

/** Bad input: a file that cannot be read or written, or a piece with errors. Its message has a line for each. */
export class TacetError extends Error {
  override readonly name = 'TacetError';
  readonly problems: readonly Problem[];

  constructor(problems: readonly Problem[]) {
    const placeOf = ({ file, line }: Problem) =>
      line === undefined ? file : file ? `${file}:${line}` : `line ${line}`;
    super(problems.map((each) => [placeOf(each), each.node, each.message].filter(Boolean).join(': ')).join('\n'));
    this.problems = problems;
  }
}

declare const opaque: unique symbol;

/** A music graph. Only `readPiece` and `parsePiece` make one. */
export interface Piece {
  readonly [opaque]: true;
  readonly title: string;
}

export interface ReadOptions {
  /** A folder of plugins, in place of the user's. */
  plugins?: string;
}

export interface ParseOptions extends ReadOptions {
  /** Where the files that the piece names are. By default, the working folder. */
  folder?: string;
}

export interface RenderOptions {
  /** A whole number, in place of the piece's seed. */
  seed?: number;
  /** Keeps the events that start before this many seconds. An endless piece needs it. */
  until?: number;
  /** The file of a take, whose inputs the piece is performed with. */
  input?: string;
}

export interface Rendering {
  readonly piece: Piece;
  /** In time order. It is the caller's to change. */
  readonly score: Score;
  readonly warnings: readonly Problem[];
}

/** Each applies to one format, and is ignored by the others. */
export interface ExportOptions {
  /** MIDI: exact pitches, by bends on rotating channels. */
  microtones?: boolean;
  /** WAV: 24 by default. */
  bits?: 16 | 24;
  /** WAV: 48000 by default. */
  rate?: 44100 | 48000;
  /** WAV: brings the peak to just under full scale. */
  normalise?: boolean;
}

interface Contents extends OpenedFile {
  /** As the caller named it. Text has none. */
  file?: string;
  /** Absolute. The files that the piece names are beside it. */
  path: string;
}

const contents = new WeakMap<Piece, Contents>();

function pieceOf(opened: Contents): Piece {
  const piece = Object.freeze({ title: settingsOf(opened.piece).title }) as Piece;
  contents.set(piece, opened);
  return piece;
}

function contentsOf(piece: Piece): Contents {
  const opened = contents.get(piece);
  if (!opened) throw new TypeError('This is not a piece. Await readPiece or parsePiece for one.');
  return opened;
}

function located(problem: Found, file?: string, opened?: Contents): Problem {
  const node = problem.node === undefined ? undefined : opened?.piece.nodes[problem.node];
  const line = opened ? lineOf(problem, opened.piece, opened.lines) : problem.line;
  return { message: problem.message, file, line, node: node && nodeLabel(node) };
}

/** Turns any bad input that the work meets into a TacetError about this file. */
async function about<T>(file: string | undefined, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof InputError ? new TacetError([located(problemOf(error), file)]) : error;
  }
}

function demand(isGood: boolean, rule: string, value: unknown): void {
  if (!isGood) throw new RangeError(`${rule}, not ${typeof value === 'string' ? `"${value}"` : value}.`);
}

const pluginFolder = ({ plugins }: ReadOptions): string => resolve(plugins ?? userPath('plugins'));

/** Reads a file of MML, in any dialect, or a MIDI file. */
export async function readPiece(file: string, options: ReadOptions = {}): Promise<Piece> {
  const path = resolve(file);
  return pieceOf({ ...(await about(file, () => readPieceFile(path, pluginFolder(options)))), file, path });
}

/** Reads MML, in any dialect, from text. */
export async function parsePiece(text: string, options: ParseOptions = {}): Promise<Piece> {
  if (typeof text !== 'string') throw new TypeError('parsePiece takes a string of MML. For a file, use readPiece.');
  const path = join(resolve(options.folder ?? '.'), 'untitled.mml');
  return about(undefined, async () => {
    const types = await loadNodeTypes({ plugins: pluginFolder(options) });
    return pieceOf({ ...openMml(new TextEncoder().encode(text), types), types, path });
  });
}

/** Traverses the graph, on the calling thread. The same piece, seed and files always give the same score. */
export async function render(piece: Piece, { seed, until, input }: RenderOptions = {}): Promise<Rendering> {
  const opened = contentsOf(piece);
  demand(seed === undefined || Number.isSafeInteger(seed), 'seed must be a whole number', seed);
  demand(until === undefined || (Number.isFinite(until) && until > 0), 'until must be seconds above 0', until);
  const take = input === undefined ? undefined : await about(input, () => readTakeFile(input));
  const { score, problems, live } = await about(opened.file, () =>
    new Traverser(opened.types, filesBeside(opened.path)).render(opened.piece, { seed, until, take }),
  );
  const found = [...opened.warnings, ...problems];
  if (take && !live)
    found.push({ severity: 'warning', message: 'no node listens to inputs, so the take changes nothing.' });
  const locate = (problem: Found): Problem => located(problem, opened.file, opened);
  if (found.some(isError)) throw new TacetError(found.filter(isError).map(locate));
  return { piece, score, warnings: found.map(locate) };
}

/**
 * Writes a score, with the instruments, tempo and orchestra of a piece, in the format of the file's extension:
 * .mid, .wav, .csd, .sco, .json or .csv. The file appears whole or not at all.
 */
export async function exportScore(
  { piece, score }: Pick<Rendering, 'piece' | 'score'>,
  file: string,
  { microtones, bits, rate, normalise }: ExportOptions = {},
): Promise<{ readonly warnings: readonly Problem[] }> {
  const opened = contentsOf(piece);
  if (!(score instanceof ScoreTable)) throw new TypeError('This is not a score. Await render for one.');
  demand(formatOf(file) !== undefined, `the file's name must end in ${FORMAT_EXTENSIONS.join(', ')}`, file);
  demand(bits === undefined || bits === 16 || bits === 24, 'bits must be 16 or 24', bits);
  demand(rate === undefined || rate === 44100 || rate === 48000, 'rate must be 44100 or 48000', rate);
  const fault = firstNotFinite(score);
  if (fault) throw new RangeError(`a change to the score ${fault}. Every value must be a finite number.`);
  // The caller may have moved notes, and may go on doing so while the file is written.
  const ordered = ScoreTable.from({
    count: score.count,
    columns: score.data().columns.map((column) => (typeof column === 'number' ? column : column.slice())),
  });
  ordered.sortByTime();
  const { warnings } = await about(opened.file, () => {
    protectFiles(file, [opened.path]);
    protectNamedFiles(file, opened.piece, opened.path);
    return writeExport(ordered, settingsOf(opened.piece), file, { microtones, bits, rate, normalise });
  });
  return { warnings: warnings.map((message) => ({ message, file })) };
}
