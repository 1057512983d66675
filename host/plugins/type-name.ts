/** Which names a plugin's node type may have. */
import { readdirSync } from 'node:fs';
import { PIECE } from '../../core/graph/piece.ts';
import { builtPath } from '../folders.ts';

export const TYPE_NAME = /^[A-Z][A-Za-z0-9]{0,63}$/;
export const TYPE_NAME_RULE = 'a type is a capital letter, then letters and digits, as in MyNode';

/** MML reads tags in any letter case, so names that differ only in case clash. */
export const isSameName = (one: string, other: string): boolean => one.toLowerCase() === other.toLowerCase();

/** Why Tacet itself has this name, if it does. */
export function builtInClash(type: string): string | undefined {
  const taken = [PIECE, 'Instrument', 'Unwired', ...readdirSync(builtPath('nodes'))].find((name) =>
    isSameName(name, type),
  );
  return taken && `the name ${type} clashes with the built-in ${taken}. Give the plugin another type.`;
}
