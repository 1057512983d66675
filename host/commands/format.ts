import { dirname, resolve } from 'node:path';
import { PIECE_PROPERTIES } from '../../core/graph/declarations.ts';
import type { Problem } from '../../core/graph/problem.ts';
import { writeMml } from '../../core/mml/write.ts';
import { strayParts } from '../../core/traverse/prepare.ts';
import { readPieceFile } from '../piece-file.ts';
import { relocate } from '../relocate.ts';
import { writeWhole } from '../write-whole.ts';
import { report, UsageError } from './report.ts';

export async function format(file: string, { output, plugins }: { output?: string; plugins: string }): Promise<void> {
  const opened = await readPieceFile(file, plugins);
  const { piece, types, warnings, dialect } = opened;
  if (dialect === 'midi' && output !== undefined && resolve(output) === resolve(file)) {
    throw new UsageError(`${file} would be overwritten by the MML that names it. Give the output another name.`);
  }
  const stray = Object.values(piece.nodes).flatMap((node): Problem[] => {
    const properties = node.id === piece.root ? PIECE_PROPERTIES : types.get(node.type)?.properties;
    return properties
      ? strayParts(node, properties)
      : [{ severity: 'warning', message: 'is not a node type that Tacet knows. It is kept as it is.', node: node.id }];
  });
  report(file, [...warnings, ...stray], opened);
  if (output === undefined) process.stdout.write(writeMml(piece));
  else await writeWhole(output, [writeMml(relocate(piece, types, dirname(resolve(file)), dirname(resolve(output))))]);
}
