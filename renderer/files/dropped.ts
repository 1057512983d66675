import { LIMITS } from '../../core/graph/limits.ts';
import { call, desktop } from '../bridge.ts';
import { useDocument } from '../state/document.ts';
import { referenceTo } from './paths.ts';

/** A path at which the host can read a dropped file. A browser does not tell it, so there the file is copied. */
export async function pathOfDropped(file: File): Promise<string> {
  const path = desktop?.pathOf(file);
  if (path) return path;
  if (file.size > LIMITS.fileBytes)
    throw new Error(`${file.name} is larger than ${LIMITS.fileBytes / 2 ** 20} MB, the most that can be dropped here.`);
  return call('storeDropped', file.name, new Uint8Array(await file.arrayBuffer()));
}

/** What a file property of the open piece should hold to name this file. Save As keeps it right. */
export const relativeToPiece = (path: string): string => referenceTo(path, useDocument.getState().base);
