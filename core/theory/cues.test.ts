import { expect, test } from 'vitest';
import { readConnections } from './cues.ts';

test('the nodes that a condition reads are its names, and not its functions, variables, pitches or addresses', () => {
  const startIf = 'Call == 1e3 and abs(Call - slider2) > F#4 or input("Slow one") < Bb3 + input("/go") * count';
  expect(readConnections({ startIf, stopIf: 'not Écho', watch: '' })).toEqual([
    { node: 'Call', direction: 'from', label: 'startIf' },
    { node: 'Slow one', direction: 'from', label: 'startIf' },
    { node: 'Écho', direction: 'from', label: 'stopIf' },
  ]);
});
