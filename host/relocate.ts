import { relative, sep } from 'node:path';
import type { Declared } from '../core/api/node.ts';
import { setProperty } from '../core/graph/edit.ts';
import type { Piece } from '../core/graph/piece.ts';
import { findBeside } from './file-source.ts';

/** The piece as it must be saved in another folder to find the same files. A missing file keeps its name. */
export function relocate(piece: Piece, declarations: ReadonlyMap<string, Declared>, from: string, to: string): Piece {
  let moved = piece;
  for (const node of from === to ? [] : Object.values(piece.nodes)) {
    for (const [name, spec] of Object.entries(declarations.get(node.type)?.properties ?? {})) {
      const path = spec.type === 'file' && node.properties[name] ? findBeside(from, node.properties[name]) : undefined;
      if (path && path !== findBeside(to, node.properties[name]))
        moved = setProperty(moved, node.id, name, relative(to, path).replaceAll(sep, '/'));
    }
  }
  return moved;
}
