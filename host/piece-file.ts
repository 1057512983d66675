/** Opens a file as a piece: MML in any dialect, or a file that some node type reads, such as MIDI. */
import { basename, extname } from 'node:path';
import type { NodeType } from '../core/api/node.ts';
import { openerOf } from '../core/graph/declarations.ts';
import { addNodes, connect, setProperty } from '../core/graph/edit.ts';
import { emptyPiece, PIECE } from '../core/graph/piece.ts';
import { type Opened, openMml } from '../core/mml/open.ts';
import { loadNodeTypes } from './node-types.ts';
import { readWhole } from './read-whole.ts';

export type OpenedFile = Omit<Opened, 'dialect'> & {
  dialect: Opened['dialect'] | 'midi';
  /** At least the types that the piece uses. */
  types: Map<string, NodeType>;
};

/** The tags of a file in Tacet's own dialect, so that only their modules need loading. */
function tagsOf(bytes: Uint8Array): Set<string> {
  const tags = new Set<string>();
  const text = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');
  for (const [, tag] of text.matchAll(/<\s*([^\s/>![?]*)/g)) if (tag) tags.add(tag);
  for (const structure of [PIECE, 'Instrument', 'Unwired']) tags.delete(structure);
  return tags;
}

export async function readPieceFile(path: string, plugins: string): Promise<OpenedFile> {
  const bytes = readWhole(path);
  const isMml = extname(path).toLowerCase() === '.mml';
  const types = await loadNodeTypes({ plugins, only: isMml ? tagsOf(bytes) : undefined });
  const opener = isMml ? undefined : openerOf(types.values(), path);
  if (opener?.declaration.kind !== 'source') return { ...openMml(bytes, types), types };
  const name = basename(path);
  const title = basename(path, extname(path));
  const node = {
    id: 'n1',
    type: opener.declaration.type,
    name: title,
    properties: { [opener.property]: name },
    rows: [],
    children: [],
  };
  const empty = emptyPiece();
  const piece = setProperty(connect(addNodes(empty, [node]), empty.root, node.id), empty.root, 'title', title);
  return { piece, lines: new Map(), warnings: [], dialect: 'midi', types };
}
