import { statSync } from 'node:fs';
import { basename, dirname, resolve, win32 } from 'node:path';
import { nodeLabel, type Piece } from '../../core/graph/piece.ts';
import { InputError } from '../../core/graph/problem.ts';

/** Equal for two paths to one file, whatever links or letter case lead to it. Undefined if there is no such file. */
function identityOf(path: string): string | undefined {
  try {
    const { dev, ino } = statSync(path, { bigint: true });
    // Some network drives number every file 0.
    return ino ? `${dev}:${ino}` : resolve(path);
  } catch {
    return undefined;
  }
}

/** Refuses an output that would replace one of the files that it is made from. */
export function protectFiles(output: string, sources: readonly (string | undefined)[]): void {
  const identity = identityOf(output);
  if (identity && sources.some((source) => source && identityOf(source) === identity))
    throw new InputError(`cannot write ${output}: the export is made from that file. Choose another name.`);
}

/** Refuses an output that would replace a file that a node reads, such as a MIDI file or a recording. */
export function protectNamedFiles(output: string, piece: Piece, piecePath: string | undefined): void {
  const identity = identityOf(output);
  if (!identity) return;
  const folder = piecePath ? dirname(piecePath) : '.';
  const name = basename(output).toLowerCase();
  for (const node of Object.values(piece.nodes)) {
    for (const text of Object.values(node.properties)) {
      if (win32.basename(text).toLowerCase() !== name) continue;
      // A file that is not where the piece says is looked for beside the piece.
      const read = identityOf(resolve(folder, text)) ?? identityOf(resolve(folder, basename(output)));
      if (read === identity)
        throw new InputError(`cannot write ${output}: ${nodeLabel(node)} reads that file. Choose another name.`);
    }
  }
}
