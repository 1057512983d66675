import type { Declared } from '../api/node.ts';
import { type Read, readMml } from './read.ts';

export interface Opened extends Read {
  dialect: 'tacet' | 'silence';
}

export function openMml(bytes: Uint8Array, declarations: ReadonlyMap<string, Declared>): Opened {
  return { ...readMml(new TextDecoder().decode(bytes), declarations), dialect: 'tacet' };
}
