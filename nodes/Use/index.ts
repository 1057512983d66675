import { defineNode, IDENTITY } from '../../core/api/index.ts';
import { rounded } from '../../core/theory/words.ts';

export default defineNode({
  type: 'Use',
  kind: 'transform',
  category: 'Structure',
  description: 'Plays a Definition, or any other named node, here as well.',
  help: 'The node may stand anywhere in the piece. Every Use of a random node gives the same notes.',
  properties: {
    symbol: { type: 'text', default: '', editor: 'node', label: 'Plays', description: 'The name of the node to play.' },
    arguments: { type: 'bindings', description: 'Values for the parameters of a Definition, as in `shift = 7`.' },
  },
  example: `<Sequence>
  <Notes>
    name = Call
    [144 9 0 0.4 G4 72 0 0 0 0 1]
    [144 9 0.4 0.8 E4 70 0 0 0 0 1]
  </Notes>
  <Note [144 2 0 0.8 C4 72 0 0 0 0 1]>
  <Use symbol = Call>
</Sequence>`,
  summary: (properties) =>
    [
      `plays ${properties.symbol}`,
      ...Object.entries(properties.arguments).map(([name, value]) => `${name} ${rounded(value)}`),
    ].join(', '),
  // The traverser gives it the named node as its one child.
  matrix: () => IDENTITY,
});
