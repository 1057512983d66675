import type { Input } from '../../core/api/arrangement.ts';
import { octaveOfKey } from '../../core/api/space.ts';
import { nameOfOctave } from '../../core/theory/pitch.ts';

/** It begins with the words that a Trigger's `source` and `match` would need. */
export function inputText({ source, value, data = [] }: Input): string {
  const which = source.startsWith('note') ? `${value} (${nameOfOctave(octaveOfKey(Number(value)))})` : value;
  const amounts = data.map((amount) => Number(amount.toPrecision(4))).join(', ');
  return `${source} ${which}`.trim() + (amounts && ` = ${amounts}`);
}
