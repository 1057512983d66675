import { type Context, keyOfOctave } from '../api/index.ts';
import { quoted } from './mistake.ts';
import { octaveOfName, semitonesOfName } from './pitch.ts';

/** The MIDI key of a name such as `F#3`. With no number it lies in the octave from middle C up. */
export function keyOfName(name: string): number | undefined {
  const octave = octaveOfName(semitonesOfName(name) === undefined ? name : `${name.trim()}4`);
  return octave === undefined ? undefined : Math.round(keyOfOctave(octave));
}

/** The MIDI key that a node's `root` property names. */
export const rootKey = (root: string, context: Pick<Context, 'fail'>): number =>
  keyOfName(root) ??
  context.fail(`root is ${quoted(root)}, which is no note. Write it like C, F#, Bb or A3.`, { property: 'root' });
