import { defineNode } from '../../core/api/index.ts';
import { describeMatrix } from '../../core/theory/musical-matrix.ts';

export default defineNode({
  type: 'Transform',
  kind: 'transform',
  category: 'Transform',
  description: 'Transposes, delays, stretches, inverts or shears its inputs.',
  help: 'Each note is multiplied by an 11×11 matrix. A row says how one dimension is made: the diagonal scales it, the last column adds to it, and any other entry mixes another dimension in, as time into pitch for a glissando.',
  properties: {
    matrix: { type: 'matrix', rows: true, description: 'A row for each dimension.' },
  },
  example: `<Group>
  <Notes>
    name = Motif
    [144 1 0 0.5 C4 72 0 0 0 0 1]
    [144 1 0.5 0.5 D4 72 0 0 0 0 1]
    [144 1 1 1 G4 72 0 0 0 0 1]
  </Notes>
  <Transform>
    [1 0 0 0 0 0 0 0 0 0 0]
    [0 1 0 0 0 0 0 0 0 0 1]
    [0 0 1/2 0 0 0 0 0 0 0 2]
    [0 0 0 1/2 0 0 0 0 0 0 0]
    [0 0 0 0 1 0 0 0 0 0 5/12]
    [0 0 0 0 0 1 0 0 0 0 0]
    [0 0 0 0 0 0 1 0 0 0 0]
    [0 0 0 0 0 0 0 1 0 0 0]
    [0 0 0 0 0 0 0 0 1 0 0]
    [0 0 0 0 0 0 0 0 0 1 0]
    [0 0 0 0 0 0 0 0 0 0 1]
    <Use symbol = Motif>
  </Transform>
</Group>`,
  summary: ({ matrix }) => describeMatrix(matrix) || 'unchanged',
  matrix: ({ properties }) => properties.matrix,
});
