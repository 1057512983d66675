import { defineNode } from '../../core/api/index.ts';
import { seconds } from '../../core/theory/words.ts';

export default defineNode({
  type: 'Rest',
  kind: 'source',
  category: 'Notes',
  description: 'Silence that takes time in a Sequence.',
  properties: {
    duration: { type: 'number', default: 1, min: 0, step: 0.25, unit: 's', description: 'How long it lasts.' },
  },
  example: `<Sequence>
  <Note [144 3 0 0.5 C5 72 0 0 0 0 1]>
  <Rest>
    duration = 1
  </Rest>
  <Note [144 3 0 0.5 G5 72 0 0 0 0 1]>
</Sequence>`,
  summary: ({ duration }) => `${seconds(duration)} of silence`,
  generate: ({ properties, score }) => ({ notes: score(), length: properties.duration }),
});
